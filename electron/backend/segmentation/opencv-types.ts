// The part of OpenCV.js that the app calls. The package's own declarations type almost everything as `any`.

/** The array is a view of OpenCV's memory, which any later call may move. */
export interface Mat {
  readonly data32F: Float32Array;
  delete(): void;
}

interface Size {
  readonly width: number;
  readonly height: number;
}

type Constant = 'CV_32F' | `MORPH_${'RECT' | 'ELLIPSE' | 'ERODE' | 'DILATE' | 'OPEN'}`;

export interface OpenCv extends Readonly<Record<Constant, number>> {
  readonly Mat: new (...shape: [] | [rows: number, columns: number, type: number]) => Mat;
  exceptionFromPtr(address: number): { msg: string };
  getStructuringElement(shape: number, size: Size): Mat;
  morphologyEx(source: Mat, target: Mat, operation: number, element: Mat): void;
}

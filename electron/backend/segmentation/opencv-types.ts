// The part of OpenCV.js that the app calls. The package's own declarations type almost everything as `any`.

/** The arrays are views of OpenCV's memory, which any later call may move. */
export interface Mat {
  readonly rows: number;
  readonly cols: number;
  readonly data: Uint8Array;
  readonly data32S: Int32Array;
  readonly data32F: Float32Array;
  delete(): void;
}

interface Size {
  readonly width: number;
  readonly height: number;
}

type Constant =
  | `CV_${'8U' | '32S' | '32F'}`
  | `BORDER_${'REFLECT' | 'REPLICATE'}`
  | `INTER_${'AREA' | 'LINEAR'}`
  | `MORPH_${'RECT' | 'ELLIPSE' | 'ERODE' | 'DILATE' | 'OPEN' | 'CLOSE'}`
  | 'DIST_L2';

export interface OpenCv extends Readonly<Record<Constant, number>> {
  readonly Mat: new (...shape: [] | [rows: number, columns: number, type: number]) => Mat;
  exceptionFromPtr(address: number): { msg: string };
  GaussianBlur(source: Mat, target: Mat, size: Size, sigmaX: number, sigmaY: number, border: number): void;
  medianBlur(source: Mat, target: Mat, size: number): void;
  resize(source: Mat, target: Mat, size: Size, scaleX: number, scaleY: number, interpolation: number): void;
  getStructuringElement(shape: number, size: Size): Mat;
  morphologyEx(source: Mat, target: Mat, operation: number, element: Mat): void;
  distanceTransform(source: Mat, target: Mat, metric: number, maskSize: number): void;
  /** Gives the number of labels, the background's included. */
  connectedComponents(source: Mat, labels: Mat, connectivity: 4 | 8, type: number): number;
}

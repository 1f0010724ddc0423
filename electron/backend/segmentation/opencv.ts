import { isMainThread } from 'node:worker_threads';
import { requirePackage } from '../assets.ts';
import type { Mat, OpenCv } from './opencv-types.ts';

/** Makes matrices that are freed when the scope ends. Copy their pixels out before then. */
export interface MatScope {
  /** An empty matrix, for an output. */
  empty(): Mat;
  /** A copy of one channel of pixels. */
  from(values: Float32Array, width: number, height: number): Mat;
  /** Takes over a matrix that OpenCV has made, such as a structuring element. */
  own(mat: Mat): Mat;
}

let loaded: OpenCv | undefined;

function loadOpenCv(): OpenCv {
  if (isMainThread) throw new Error('OpenCV runs only in workers: it takes over the error handlers of its thread.');
  return (loaded ??= (requirePackage('opencv-wasm') as { cv: OpenCv }).cv);
}

/** Runs synchronous work with OpenCV, which is loaded on first use, and frees every matrix of the scope. */
export function withOpenCv<Result>(work: (cv: OpenCv, mats: MatScope) => Result): Result {
  const cv = loadOpenCv();
  const owned: Mat[] = [];
  const own = (mat: Mat): Mat => (owned.push(mat), mat);
  const from: MatScope['from'] = (values, width, height) => {
    const mat = own(new cv.Mat(height, width, cv.CV_32F));
    mat.data32F.set(values);
    return mat;
  };
  try {
    return work(cv, { empty: () => own(new cv.Mat()), from, own });
  } catch (error) {
    // A C++ exception arrives as its address.
    throw typeof error === 'number' ? new Error(`OpenCV failed: ${cv.exceptionFromPtr(error).msg}`) : error;
  } finally {
    for (const mat of owned) mat.delete();
  }
}

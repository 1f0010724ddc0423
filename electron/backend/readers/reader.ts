import type { Box } from '../../../src-core/geometry/box.ts';
import type { ImageInfo, Plane } from '../../../src-core/imaging/image-info.ts';

export type Samples =
  Uint8Array | Int8Array | Uint16Array | Int16Array | Uint32Array | Int32Array | Float32Array | Float64Array;

/** One array for each channel, row by row. */
export interface Raster {
  readonly width: number;
  readonly height: number;
  readonly channels: readonly Samples[];
}

/** One plane of one file. It is plain data, so it can be sent to a worker. */
export interface ImageSource {
  readonly path: string;
  readonly plane: Plane;
}

export interface ReadRequest {
  /** Whole pixels, inside the image. */
  readonly box: Box;
  readonly z: number;
  readonly time: number;
  readonly channels: readonly number[];
  /** Gives ⌈width/step⌉ × ⌈height/step⌉ values, from a pyramid level where there is one. */
  readonly step?: number;
  /** For display only: a view that would unpack a huge image may repeat the top rows of each tile instead. */
  readonly draft?: boolean;
}

/** How stored values become the picture that the user sees. */
export interface Appearance {
  /** Red, green and blue of each stored value. */
  readonly palette?: readonly Uint8Array[];
  /** Set when zero is white: a value shows as this minus the value. */
  readonly invertFrom?: number;
}

/** Every image format is read through this, by region. */
export interface ImageReader {
  readonly info: ImageInfo;
  readonly appearance: Appearance;
  /** The stored values: a palette is not looked up, and nothing is inverted or scaled. */
  read(request: ReadRequest): Promise<Raster>;
  close(): Promise<void>;
}

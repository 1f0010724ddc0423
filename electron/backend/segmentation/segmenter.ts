import type { Settings } from '../../../src-core/analysis/controls.ts';
import type { Box } from '../../../src-core/geometry/box.ts';
import type { ShapeChunk } from '../../../src-core/geometry/shape-chunks.ts';
import type { ImageInfo } from '../../../src-core/imaging/image-info.ts';
import type { Scale } from '../../../src-core/units/scale.ts';
import type { Job } from '../jobs/job.ts';
import type { ImageSource } from '../readers/reader.ts';

export interface SegmentationRequest<S extends Settings = Settings> {
  readonly source: ImageSource;
  readonly info: ImageInfo;
  readonly scale: Scale;
  /** Already checked against the detector's schema. */
  readonly settings: S;
  /** For a preview: only this part is wanted, with the automatic values that the whole image would get. */
  readonly window?: Box;
  /** Reads stored data that the settings name by its digest, such as a trained classifier. */
  readonly readData?: (digest: string) => unknown;
}

export interface Segmentation {
  /** In pixels of the whole image. Outlines follow pixel edges, so that a profile at the border touches it. */
  readonly chunks: readonly ShapeChunk[];
  /** The values that were used, automatic ones included. */
  readonly parameters: Settings;
  readonly warnings: readonly string[];
}

/** The working half of a `Detector`. It runs on the main thread, and hands all pixel work to the workers. */
export interface Segmenter<S extends Settings = Settings> {
  /** The name of its `Detector`. */
  readonly name: string;
  segment(request: SegmentationRequest<S>, job: Job): Promise<Segmentation>;
}

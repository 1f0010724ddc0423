import type { Box } from '../geometry/box.ts';
import type { Scale } from '../units/scale.ts';
import type { Chart } from './chart.ts';
import type { Drawing } from './drawing.ts';

/** Content that the window, the HTML report and the PDF all show. Every string is plain text. */
export type BlockOf<P> =
  | { readonly kind: 'heading'; readonly text: string }
  | { readonly kind: 'paragraph'; readonly text: string; readonly tone?: 'note' | 'warning' | 'code' }
  | { readonly kind: 'facts'; readonly facts: readonly (readonly [string, string])[] }
  | {
      readonly kind: 'table';
      readonly caption?: string;
      readonly columns: readonly string[];
      readonly rows: readonly (readonly string[])[];
    }
  | { readonly kind: 'chart'; readonly caption: string; readonly chart: Chart }
  /** Pictures side by side. */
  | { readonly kind: 'pictures'; readonly caption: string; readonly pictures: readonly P[] };

/** As an analysis describes it. */
export type Block = BlockOf<Picture>;
/** After the backend has drawn each picture as a self-contained SVG. */
export type DrawnBlock = BlockOf<DrawnPicture>;

/** Layers from the bottom: an image of the project, a raster, a detection's outlines, then drawings. */
export interface Picture {
  /** The part shown, in the units of the other layers. */
  readonly bounds: Box;
  readonly label?: string;
  readonly imageId?: string;
  /** Another plane of the image's stack than the one chosen for it. */
  readonly z?: number;
  readonly raster?: PictureRaster;
  readonly detectionId?: string;
  readonly drawings?: readonly Drawing[];
  /** For the scale bar. */
  readonly scale?: Scale;
  /** A colour bar, its colours evenly spaced from `low` to `high`. */
  readonly legend?: {
    readonly title: string;
    readonly low: string;
    readonly high: string;
    readonly colours: readonly string[];
  };
}

export interface PictureRaster {
  readonly bounds: Box;
  readonly width: number;
  readonly height: number;
  readonly rgba: Uint8Array;
}

export interface DrawnPicture {
  readonly label?: string;
  readonly svg: string;
  readonly width: number;
  readonly height: number;
}

/** Unrounded values for a spreadsheet. */
export interface DataTable {
  readonly name: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly (string | number | null)[])[];
}

/** A whole report, ready for any of the writers. */
export interface ReportDocument {
  readonly title: string;
  readonly subtitle: string;
  /** Printed on every page: the head of the audit trail. */
  readonly footer: string;
  readonly sections: readonly { readonly title: string; readonly blocks: readonly DrawnBlock[] }[];
}

import { InputError } from '../../../src-core/errors.ts';
import type { Shape } from '../../../src-core/geometry/shape.ts';
import type { Scale } from '../../../src-core/units/scale.ts';

export interface ImageSize {
  readonly width: number;
  readonly height: number;
}

/** What the writers need to know of the image. */
export interface ImageFrame {
  readonly size: ImageSize;
  readonly scale: Scale | null;
}

export interface Annotations {
  /** The format's name, for people. */
  readonly format: string;
  readonly shapes: Shape[];
  /** For each shape, its marker type, class or tool; '' if it has none. */
  readonly classes: string[];
  /** For each shape, the stack position as the file gives it. */
  readonly slices: (number | null)[];
  readonly size: ImageSize | null;
  /** The size of one step of the coordinates. */
  readonly scale: Scale | null;
  /** `pixels`: pixel (0, 0) covers [0, 1)². `table`: the file's own unit and origin. */
  readonly coordinates: 'pixels' | 'table';
  readonly warnings: string[];
  /** The file's own tally, which shapes cannot give: one ROI may hold many points, and a tracing has depth. */
  readonly stated: {
    readonly objects: number;
    readonly points: number;
    readonly totalLength?: number;
    readonly totalArea?: number;
  };
}

/** One thing as its file lists it. */
export interface FileObject {
  readonly shapes: readonly Shape[];
  readonly points: number;
  readonly className?: string;
  readonly slice?: number | null;
}

/** Tools that mark pixels put (0, 0) at the centre of the first one. */
export const PIXEL_CENTRE = 0.5;

const MAX_COORDINATE = 1e12;

type Details = Partial<Pick<Annotations, 'size' | 'scale' | 'coordinates' | 'warnings'>> & {
  readonly format: string;
  readonly totals?: Pick<Annotations['stated'], 'totalLength' | 'totalArea'>;
};

export function annotationsOf(name: string, objects: readonly FileObject[], details: Details): Annotations {
  const shapes = objects.flatMap((object) => object.shapes);
  if (!shapes.every(isSound))
    throw new InputError(`${name} holds a coordinate that is no number, or is absurdly large.`);
  return {
    format: details.format,
    shapes,
    classes: objects.flatMap((object) => object.shapes.map(() => object.className ?? '')),
    slices: objects.flatMap((object) => object.shapes.map(() => object.slice ?? null)),
    size: details.size ?? null,
    scale: details.scale ?? null,
    coordinates: details.coordinates ?? 'pixels',
    warnings: details.warnings ?? [],
    stated: {
      objects: objects.length,
      points: objects.reduce((sum, { points }) => sum + points, 0),
      ...details.totals,
    },
  };
}

function isSound({ centre, paths }: Shape): boolean {
  for (const path of [[centre.x, centre.y], ...paths]) {
    for (let i = 0; i < path.length; i++) if (!(Math.abs(path[i]) < MAX_COORDINATE)) return false;
  }
  return true;
}

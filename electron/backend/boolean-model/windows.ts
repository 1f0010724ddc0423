import { InputError } from '../../../src-core/errors.ts';
import { boxOfSize, pixelsWithin } from '../../../src-core/geometry/box.ts';
import { sumOf } from '../../../src-core/math/statistics.ts';
import type { Scene } from '../../../src-core/survey/probe.ts';
import { formatNumber } from '../../../src-core/units/format.ts';
import type { Scale } from '../../../src-core/units/scale.ts';
import type { Window } from './tasks.ts';

export interface NamedScene extends Scene {
  readonly name: string;
  readonly size: { readonly width: number; readonly height: number };
}

/** Every simulation covers all of them, and so does every replay. */
const MOST_PIXELS = 8192 ** 2;
const SCALE_TOLERANCE = 1e-3;

function isSameScale(a: Scale, b: Scale): boolean {
  return a.unit === b.unit && Math.max(Math.abs(a.x / b.x - 1), Math.abs(a.y / b.y - 1)) < SCALE_TOLERANCE;
}

/** Refuses images that cannot be fitted together. */
export function windowsToPool(scenes: readonly NamedScene[]): Window[] {
  const [first] = scenes;
  const odd = scenes.find(({ scale }) => !isSameScale(scale, first.scale));
  if (odd) throw new InputError(`"${odd.name}" has another pixel size than "${first.name}", so they cannot be pooled.`);
  const windows = scenes.map(({ space, size }) => ({
    rings: space.rings,
    box: pixelsWithin(space.bounds, boxOfSize(size)),
  }));
  const pixels = sumOf(windows, ({ box }) => box.width * box.height);
  if (pixels > MOST_PIXELS) {
    throw new InputError(
      `"${first.name}"${scenes.length > 1 ? ' with the other images' : ''} spans ${formatNumber(pixels / 1e6)} million pixels, and a Boolean model is fitted to at most ${formatNumber(MOST_PIXELS / 1e6, 2)} million; use a smaller region.`,
    );
  }
  return windows;
}

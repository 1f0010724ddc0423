import { createBitmap, hasPixel, setRun, without } from '../../src-core/boolean-model/bitmap.ts';
import { fitPoint, methodResult, replicate } from '../../src-core/boolean-model/bootstrap.ts';
import { testFit } from '../../src-core/boolean-model/fit-tests.ts';
import { frameFor } from '../../src-core/boolean-model/observation.ts';
import { DEFAULT_OPTIONS, RECOMMENDED } from '../../src-core/boolean-model/options.ts';
import { packBitmap } from '../../src-core/boolean-model/run-lengths.ts';

export const SQUARE_PIXEL = { x: 1, y: 1 };

/** Discs with radii uniform from 2/3 to 4/3 of the mean, unless `changes` says otherwise. */
export const grainOf = (meanRadius, changes = {}) => ({
  ...{ shape: 'disc', aspect: 1, angle: null, radii: 'uniform', meanRadius, variation: 1 / Math.sqrt(27) },
  ...changes,
});

export function bitmapOf(width, height, isSet) {
  const bitmap = createBitmap(width, height);
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) if (isSet(x, y)) setRun(bitmap, y, x, x + 1);
  return bitmap;
}

export function fullBitmap(width, height) {
  const bitmap = createBitmap(width, height);
  for (let y = 0; y < height; y++) setRun(bitmap, y, 0, width);
  return bitmap;
}

export const pixelsOf = (bitmap) =>
  Uint8Array.from({ length: bitmap.width * bitmap.height }, (_, i) =>
    hasPixel(bitmap, i % bitmap.width, Math.floor(i / bitmap.width)) ? 255 : 0,
  );

/** Draws `{x, y, radius}` pixel by pixel, apart from the simulator. */
export function drawDiscs(side, discs) {
  const bitmap = createBitmap(side, side);
  for (const { x, y, radius } of discs) {
    for (let row = Math.max(0, Math.floor(y - radius)); row < Math.min(side, y + radius); row++) {
      for (let column = Math.max(0, Math.floor(x - radius)); column < Math.min(side, x + radius); column++) {
        if ((column + 0.5 - x) ** 2 + (row + 0.5 - y) ** 2 <= radius ** 2) setRun(bitmap, row, column, column + 1);
      }
    }
  }
  return bitmap;
}

/** Discs that do not overlap, by random sequential addition from the largest down. It jams near a coverage of 0.55. */
export function hardDiscs(side, coverage, drawRadius, random) {
  const span = side + 80;
  const radii = [];
  for (let area = 0; area < coverage * span ** 2; area += Math.PI * radii.at(-1) ** 2) radii.push(drawRadius());
  const discs = [];
  for (const radius of radii.sort((a, b) => b - a)) {
    let x, y;
    do [x, y] = [span * random.uniform() - 40, span * random.uniform() - 40];
    while (discs.some((other) => (other.x - x) ** 2 + (other.y - y) ** 2 < (other.radius + radius) ** 2));
    discs.push({ x, y, radius });
  }
  return drawDiscs(side, discs);
}

export function inputsOf(
  sets,
  options = {},
  { region = null, scale = { ...SQUARE_PIXEL, unit: 'px' }, seed = 1 } = {},
) {
  const images = sets.map((set, i) => ({
    ...{ name: `set-${i + 1}.png`, imageId: null, detected: false, source: '', origin: { x: 0, y: 0 } },
    region: packBitmap(region ?? fullBitmap(set.width, set.height)),
    set: packBitmap(set),
  }));
  return { images, scale, options: { ...DEFAULT_OPTIONS, ...options }, seed };
}

/** The estimates, intervals and test of a whole fit, without its curves and pictures. */
export function fitAndTest(set, random, { simulations, methods = [RECOMMENDED], pixel = SQUARE_PIXEL }) {
  const region = fullBitmap(set.width, set.height);
  const pores = [without(region, set)];
  const fit = fitPoint(frameFor([region], pores, pixel, 'It'), pores, DEFAULT_OPTIONS, 'It', methods);
  const replicates = Array.from({ length: simulations }, () => replicate(fit, random).replicate);
  const results = Object.fromEntries(methods.map((method) => [method, methodResult(method, fit, replicates, 'px')]));
  return { results, model: fit.model, ...testFit(fit.observed, replicates) };
}

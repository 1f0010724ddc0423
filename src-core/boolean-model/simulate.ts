import type { Point } from '../geometry/box.ts';
import type { Random } from '../random/generator.ts';
import { createBitmap, setRun, type Bitmap } from './bitmap.ts';
import type { BooleanModel } from './model.ts';
import { radiusLaw } from './radius-laws.ts';

/** A grain's centre, its half length and half breadth, and the direction of its long axis. */
interface PlacedGrain extends Point {
  readonly long: number;
  readonly short: number;
  readonly cos: number;
  readonly sin: number;
}

/**
 * One realisation, with a pixel set when its centre is covered. `pixel` is the size of a pixel in the model's unit.
 * Grains are also centred outside the picture, as far as the largest can reach, so that the edge has no deficit.
 */
export function simulate(
  { intensity, grain }: BooleanModel,
  { width, height }: { width: number; height: number },
  pixel: Point,
  random: Random,
): Bitmap {
  const bitmap = createBitmap(width, height);
  const law = radiusLaw(grain.radii, grain.meanRadius, grain.variation);
  const stretch = grain.shape === 'disc' ? 1 : Math.sqrt(grain.aspect);
  const [size, draw] = grain.shape === 'rectangle' ? [Math.sqrt(Math.PI) / 2, drawRectangle] : [1, drawEllipse];
  const margin = law.highest * size * Math.hypot(stretch, 1 / stretch);
  const span = width * pixel.x + 2 * margin;
  // Down the picture, the centres of a Poisson process follow each other at exponential gaps.
  const gap = (): number => -Math.log(1 - random.uniform()) / (intensity * span);
  for (let y = gap() - margin; y < height * pixel.y + margin; y += gap()) {
    const x = span * random.uniform() - margin;
    const radius = size * law.draw(random);
    const angle = grain.shape === 'disc' ? 0 : -(Math.PI / 180) * (grain.angle ?? 180 * random.uniform());
    const [long, short] = [radius * stretch, radius / stretch];
    draw(bitmap, pixel, { x, y, long, short, cos: Math.cos(angle), sin: Math.sin(angle) });
  }
  return bitmap;
}

const firstCentreFrom = (position: number, pitch: number, count: number): number =>
  Math.min(count, Math.max(0, Math.ceil(position / pitch - 0.5)));

function drawChord(bitmap: Bitmap, pixel: Point, row: number, left: number, right: number): void {
  setRun(bitmap, row, firstCentreFrom(left, pixel.x, bitmap.width), firstCentreFrom(right, pixel.x, bitmap.width));
}

function drawEllipse(bitmap: Bitmap, pixel: Point, { x, y, long, short, cos, sin }: PlacedGrain): void {
  const reach = Math.hypot(long * sin, short * cos);
  const slant = ((long ** 2 - short ** 2) * sin * cos) / reach ** 2;
  const end = firstCentreFrom(y + reach, pixel.y, bitmap.height);
  for (let row = firstCentreFrom(y - reach, pixel.y, bitmap.height); row < end; row++) {
    const down = (row + 0.5) * pixel.y - y;
    const half = ((long * short) / reach) * Math.sqrt(Math.max(0, 1 - (down / reach) ** 2));
    drawChord(bitmap, pixel, row, x + slant * down - half, x + slant * down + half);
  }
}

/** A rectangle is where two strips cross. A level strip is bounded by the choice of rows alone. */
function drawRectangle(bitmap: Bitmap, pixel: Point, { x, y, long, short, cos, sin }: PlacedGrain): void {
  const reach = Math.abs(long * sin) + Math.abs(short * cos);
  const [alongSlant, alongHalf] = Math.abs(cos) < 1e-9 ? [0, Infinity] : [-sin / cos, Math.abs(long / cos)];
  const [acrossSlant, acrossHalf] = Math.abs(sin) < 1e-9 ? [0, Infinity] : [cos / sin, Math.abs(short / sin)];
  const end = firstCentreFrom(y + reach, pixel.y, bitmap.height);
  for (let row = firstCentreFrom(y - reach, pixel.y, bitmap.height); row < end; row++) {
    const down = (row + 0.5) * pixel.y - y;
    const left = Math.max(alongSlant * down - alongHalf, acrossSlant * down - acrossHalf);
    const right = Math.min(alongSlant * down + alongHalf, acrossSlant * down + acrossHalf);
    drawChord(bitmap, pixel, row, x + left, x + right);
  }
}

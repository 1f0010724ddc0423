import { trainModel } from '../../electron/backend/segmentation/classifier/train.ts';
import { paintStrokes } from '../../src-core/classifier/strokes.ts';
import { createRandom } from '../../src-core/random/generator.ts';
import { classifyToLabels } from './segmented.ts';

const RADIUS = 1.5;
const LONGEST = 40;
const MOST_PER_CLASS = 20;
const ROUNDS = 3;
const SEAM = 3;

export function paintedPixels(strokes, { width, height }) {
  const painted = paintStrokes(strokes, { x: 0, y: 0, width, height });
  let count = 0;
  for (let i = 0; i < painted.length; i++) if (painted[i]) count++;
  return count;
}

/** 1 on the objects, but 0 along the seams where two of them meet, which a user is told to paint as background. */
function wantedMask({ labels, width }) {
  const steps = [-SEAM, SEAM, -SEAM * width, SEAM * width];
  return Uint8Array.from(labels, (label, at) =>
    Number(label > 0 && steps.every((step) => !labels[at + step] || labels[at + step] === label)),
  );
}

/** Wanders from a pixel, and turns aside or stops where the brush would leave that pixel's class. */
function wander(start, wanted, { width, height }, random) {
  const reach = [-RADIUS, 0, RADIUS];
  const holds = (x, y) =>
    x >= 0 && y >= 0 && x < width && y < height && wanted[Math.floor(y) * width + Math.floor(x)] === wanted[start];
  const fits = (x, y) => reach.every((dx) => reach.every((dy) => holds(x + dx, y + dy)));
  let [x, y] = [(start % width) + random.uniform(), Math.floor(start / width) + random.uniform()];
  if (!fits(x, y)) return null;
  const path = [x, y];
  for (let heading = random.uniform() * 2 * Math.PI; path.length <= 2 * LONGEST; path.push(x, y)) {
    const turns = [0.15 * random.normal(), 0.4, -0.4, 0.8, -0.8];
    heading += turns.find((turn) => fits(x + Math.cos(heading + turn), y + Math.sin(heading + turn))) ?? NaN;
    if (Number.isNaN(heading)) break;
    [x, y] = [x + Math.cos(heading), y + Math.sin(heading)];
  }
  return path;
}

/** Brush strokes three pixels wide, made by a script. They cover at most `share`, and start where `found` is wrong. */
export function scriptStrokes(truth, random, share, found = null) {
  const wanted = wantedMask(truth);
  return ['target', 'background'].flatMap((paint) => {
    const starts = [];
    wanted.forEach((value, at) => {
      if (value === Number(paint === 'target') && (!found || Number(found[at] > 0) !== value)) starts.push(at);
    });
    const strokes = [];
    let budget = (share * wanted.length) / 2;
    for (let tries = 0; tries < 1000 && starts.length > 0 && strokes.length < MOST_PER_CLASS; tries++) {
      const path = wander(starts[random.integer(starts.length)], wanted, truth, random);
      if (!path) continue;
      const stroke = { paint, radius: RADIUS, path };
      budget -= paintedPixels([stroke], truth);
      if (budget < 0) break;
      strokes.push(stroke);
    }
    return strokes;
  });
}

/** Paints at random, then twice more where the preview is wrong, on at most 2% of the image in all. */
export async function trainByScript(image, truth, target, seed) {
  const [random, strokes] = [createRandom(seed), []];
  let model = null;
  for (let round = 0; round < ROUNDS; round++) {
    const found = model && (await classifyToLabels(model, image)).labels;
    strokes.push(...scriptStrokes(truth, random, 0.02 / ROUNDS, found));
    model = await trainModel({ target, images: [{ ...image, painting: { strokes } }], matchLevels: true, seed }, {});
  }
  return { model, strokes };
}

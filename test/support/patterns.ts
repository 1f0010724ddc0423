import { createRandom } from '../../src-core/random/generator.ts';

/** Simulated patterns in a window of 1000 × 700. Points are [x, y]; curves are flat paths. */
export const WINDOW = { x: 0, y: 0, width: 1000, height: 700 };
const { width, height } = WINDOW;
const inWindow = ([x, y]) => x >= 0 && x < width && y >= 0 && y < height;
const anywhere = (random) => [width * random.uniform(), height * random.uniform()];

function drawUntil(count, candidate) {
  const points = [];
  while (points.length < count) {
    const point = candidate(points);
    if (point && inWindow(point)) points.push(point);
  }
  return points;
}

const thinned = (intensity) => (count, random) =>
  drawUntil(count, () => {
    const point = anywhere(random);
    return random.uniform() < intensity(...point) ? point : null;
  });

const clustered = (clusterSize, spread) => (count, random) => {
  const parents = drawUntil(Math.ceil(count / clusterSize), () => anywhere(random));
  return drawUntil(count, () => parents[random.integer(parents.length)].map((at) => at + spread * random.normal()));
};

export const POINT_PATTERNS = {
  random: thinned(() => 1),
  /** Hard discs that cover 45% of the window. */
  regular(count, random) {
    const gap = 2 * Math.sqrt((0.45 * width * height) / count / Math.PI);
    return drawUntil(count, (points) => {
      const [x, y] = anywhere(random);
      return points.some((point) => Math.abs(point[0] - x) < gap && Math.hypot(point[0] - x, point[1] - y) < gap)
        ? null
        : [x, y];
    });
  },
  /** A square lattice along the axes, each point moved by a quarter of its step. */
  lattice(count, random) {
    const step = Math.sqrt((width * height) / count);
    const columns = Math.ceil(width / step);
    return Array.from({ length: columns * Math.ceil(height / step) }, (_, i) =>
      [i % columns, Math.floor(i / columns)].map((index) => step * (index + 0.5 + random.normal() / 4)),
    ).filter(inWindow);
  },
  clustered: clustered(20, 25),
  'tight clusters': clustered(20, 6),
  gradient: thinned((x) => (x / width) ** 2),
  /** Three layers along the x axis, as in a retina or a cortex. */
  layers: thinned((_, y) => (Math.abs(y - 130) < 20 || Math.abs(y - 340) < 45 || Math.abs(y - 555) < 12 ? 1 : 0.15)),
  /** Tissue that fills only part of the region. */
  island: thinned((x, y) => Number(Math.hypot((x - 450) / 380, (y - 370) / 260) < 1)),
};

export function drawPoints(name, count, seed = 1) {
  return POINT_PATTERNS[name](count, createRandom(seed));
}

/** A detection that misses a share of the points and adds a share of false ones, in patches if `patches` is given. */
export function spoilPoints(points, { missed, added, patches = 0, window = WINDOW }, seed = 2) {
  const random = createRandom(seed);
  const place = () => [window.x + window.width * random.uniform(), window.y + window.height * random.uniform()];
  const centres = Array.from({ length: patches }, place);
  const distance = ([x, y]) => Math.min(...centres.map((centre) => Math.hypot(centre[0] - x, centre[1] - y)));
  const doomedFirst = patches > 0 ? points.toSorted((a, b) => distance(a) - distance(b)) : random.shuffle(points);
  const kept = doomedFirst.slice(Math.round(missed * points.length));
  return [...kept, ...Array.from({ length: Math.round(added * points.length) }, place)];
}

const segment = ([x, y], angle, length) =>
  [-0.5, 0.5].flatMap((end) => [x + end * length * Math.cos(angle), y + end * length * Math.sin(angle)]);
const many = (count, curve) => (random) => Array.from({ length: count }, () => curve(random));
const anyAngle = (random) => Math.PI * random.uniform();

function fibre(random) {
  const path = anywhere(random);
  for (let step = 0, angle = 2 * anyAngle(random); step < 80; step++, angle += 0.25 * random.normal()) {
    path.push(path.at(-2) + 10 * Math.cos(angle), path.at(-1) + 10 * Math.sin(angle));
  }
  return path;
}

/** They reach beyond the window, which is to cut them. */
export const CURVE_PATTERNS = {
  'short segments': many(400, (random) => segment(anywhere(random), anyAngle(random), 30)),
  'long fibres': many(20, fibre),
  rings: many(80, (random) => {
    const [x, y] = anywhere(random);
    return Array.from({ length: 25 }, (_, i) => [
      x + 22 * Math.cos((Math.PI * i) / 12),
      y + 22 * Math.sin((Math.PI * i) / 12),
    ]).flat();
  }),
  tufts: (random) => POINT_PATTERNS.clustered(300, random).map((centre) => segment(centre, anyAngle(random), 40)),
  aligned: many(120, (random) => segment(anywhere(random), 0.4 + 0.3 * random.normal(), 100)),
  parallel: many(40, (random) => segment(anywhere(random), 0.4, 400)),
  /** Two directions at right angles: the one rose whose bias a square grid cannot see at all. */
  mesh: many(80, (random) => segment(anywhere(random), 0.4 + (Math.PI / 2) * random.integer(2), 160)),
};

export function drawCurves(name, seed = 1) {
  return CURVE_PATTERNS[name](createRandom(seed));
}

import { createRandom } from '../../../../../src-core/random/generator.ts';

/** Ellipses thrown at random. `gap` is the least distance between centres, as a share of the sum of the mean radii. */
export function scatterEllipses({ width, height, diameter, count, gap = 1.3, spread = 0.15, seed = 1 }) {
  const random = createRandom(seed);
  const ellipses = [];
  for (let tries = 0; ellipses.length < count && tries < 200 * count; tries++) {
    const radius = (diameter / 2) * Math.exp(spread * (2 * random.uniform() - 1));
    const [x, y] = [width, height].map((side) => radius + random.uniform() * (side - 2 * radius));
    if (ellipses.some((other) => Math.hypot(other.x - x, other.y - y) < gap * (other.radius + radius))) continue;
    const stretch = 1 + 0.2 * random.uniform();
    ellipses.push({ x, y, radius, stretch, angle: Math.PI * random.uniform(), level: 0.7 + 0.6 * random.uniform() });
  }
  return ellipses;
}

/** The true labels, and the particles' level at each pixel. Edges fade over a tenth of the radius, or one pixel. */
export function drawEllipses(ellipses, width, height) {
  const labels = new Uint16Array(width * height);
  const levels = new Float32Array(width * height);
  const depths = new Float32Array(width * height);
  ellipses.forEach(({ x, y, radius, stretch = 1, angle = 0, level = 1 }, index) => {
    const reach = Math.ceil(1.1 * radius * stretch + 1);
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    for (let row = Math.max(0, Math.floor(y - reach)); row < Math.min(height, y + reach); row++) {
      for (let column = Math.max(0, Math.floor(x - reach)); column < Math.min(width, x + reach); column++) {
        const [dx, dy, at] = [column + 0.5 - x, row + 0.5 - y, row * width + column];
        const depth = radius - Math.hypot((dx * cos + dy * sin) / stretch, (dy * cos - dx * sin) * stretch);
        levels[at] = Math.max(levels[at], level * Math.min(1, 0.5 + depth / Math.max(1, radius / 10)));
        if (depth > depths[at]) [depths[at], labels[at]] = [depth, index + 1];
      }
    }
  });
  return { labels, levels };
}

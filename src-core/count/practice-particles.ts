import { profileShape, type Shape } from '../geometry/shape.ts';
import { createRandom } from '../random/generator.ts';

export const PRACTICE_SIZE = { width: 1024, height: 768 };
const PRACTICE_COUNT = 800;
const OUTLINE_VERTICES = 24;

export interface PracticeParticle {
  readonly shape: Shape;
  readonly radii: readonly [number, number];
  readonly angle: number;
  readonly brightness: number;
}

/** The nuclei of `examples/practice-nuclei.png`. Some overlap and some are faint, so that a review has work to do. */
export function drawPracticeParticles(): PracticeParticle[] {
  const random = createRandom(1868);
  const { width, height } = PRACTICE_SIZE;
  const particles: PracticeParticle[] = [];
  while (particles.length < PRACTICE_COUNT) {
    const [x, y] = [width * random.uniform(), height * random.uniform()];
    const [radius, stretch, angle] = [
      6 + 3 * random.uniform(),
      1 + 0.25 * random.uniform(),
      Math.PI * random.uniform(),
    ];
    const brightness = random.uniform() < 0.06 ? 0.13 + 0.08 * random.uniform() : 0.45 + 0.35 * random.uniform();
    const crowded = particles.some(
      ({ shape: { centre }, radii }) => Math.hypot(centre.x - x, centre.y - y) < 0.8 * (radii[0] + radius),
    );
    if (crowded || random.uniform() > 0.55 + 0.45 * Math.sin(x / 190) * Math.cos(y / 170)) continue;
    const radii = [radius * stretch, radius / stretch] as const;
    const outline = Array.from({ length: OUTLINE_VERTICES }, (_, i) => {
      const turn = (2 * Math.PI * i) / OUTLINE_VERTICES;
      const [along, across] = [radii[0] * Math.cos(turn), radii[1] * Math.sin(turn)];
      return [
        x + along * Math.cos(angle) - across * Math.sin(angle),
        y + along * Math.sin(angle) + across * Math.cos(angle),
      ];
    });
    particles.push({ shape: profileShape([outline.flat()]), radii, angle, brightness });
  }
  return particles;
}

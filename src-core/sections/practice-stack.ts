import { profileShape, type Shape } from '../geometry/shape.ts';
import { createRandom } from '../random/generator.ts';

/** Of `examples/practice-stack.tif`. A pixel is 1 µm wide, and slice k lies at the depth (k + ½)·step. */
export const PRACTICE_STACK = { width: 192, height: 144, zSlices: 40, step: 2 };

/** In micrometres. */
export interface Ellipsoid {
  readonly centre: readonly number[];
  readonly radii: readonly number[];
}

export const PRACTICE_ORGAN: Ellipsoid = { centre: [96, 72, 40], radii: [86, 62, 36] };
export const PRACTICE_ORGAN_VOLUME = PRACTICE_ORGAN.radii.reduce(
  (product, radius) => product * radius,
  (4 * Math.PI) / 3,
);

const NUCLEI = 120;
const OUTLINE_VERTICES = 96;

/** Balls inside the organ that do not touch. */
export function practiceNuclei(): Ellipsoid[] {
  const random = createRandom(1635);
  const nuclei: Ellipsoid[] = [];
  while (nuclei.length < NUCLEI) {
    const radius = 4 + 1.5 * random.uniform();
    const offset = PRACTICE_ORGAN.radii.map(() => 2 * random.uniform() - 1);
    const centre = offset.map((share, axis) => PRACTICE_ORGAN.centre[axis] + share * (PRACTICE_ORGAN.radii[axis] - 8));
    const touches = nuclei.some(
      (other) => Math.hypot(...other.centre.map((at, axis) => at - centre[axis])) < radius + other.radii[0] + 3,
    );
    if (Math.hypot(...offset) < 1 && !touches) nuclei.push({ centre, radii: [radius, radius, radius] });
  }
  return nuclei;
}

/** The size of the ellipsoid's profile on a slice, as a share of its widest; zero where it has none. */
export function profileScale({ centre, radii }: Ellipsoid, slice: number): number {
  return Math.sqrt(Math.max(0, 1 - (((slice + 0.5) * PRACTICE_STACK.step - centre[2]) / radii[2]) ** 2));
}

function profilesOn(bodies: readonly Ellipsoid[], wanted: (body: Ellipsoid, slice: number) => boolean): Shape[][] {
  return Array.from({ length: PRACTICE_STACK.zSlices }, (_, slice) =>
    bodies
      .filter((body) => profileScale(body, slice) > 0 && wanted(body, slice))
      .map((body) => {
        const [{ centre, radii }, size] = [body, profileScale(body, slice)];
        const turns = Array.from({ length: OUTLINE_VERTICES }, (_, i) => (2 * Math.PI * i) / OUTLINE_VERTICES);
        return profileShape([
          turns.flatMap((turn) => [
            centre[0] + size * radii[0] * Math.cos(turn),
            centre[1] + size * radii[1] * Math.sin(turn),
          ]),
        ]);
      }),
  );
}

export const practiceOrganProfiles = (): Shape[][] => profilesOn([PRACTICE_ORGAN], () => true);

/** Each nucleus on the slice where it first appears. */
export const practiceTops = (): Shape[][] =>
  profilesOn(practiceNuclei(), (nucleus, slice) => profileScale(nucleus, slice - 1) === 0);

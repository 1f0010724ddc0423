import { z } from 'zod';

export const DENSITY_PROBES = ['lines', 'cycloids', 'frames'] as const;
export type DensityProbe = (typeof DENSITY_PROBES)[number];
export const RAY_LAYOUTS = ['circle', 'semicircle', 'nucleator', 'sphere', 'tetrahedron'] as const;
export type RayLayout = (typeof RAY_LAYOUTS)[number];
export type ProbeName = DensityProbe | RayLayout;

/** What is estimated. An image has one test system in use for each. */
export const measureSchema = z.enum(['surface', 'length', 'area', 'volume']);
export type Measure = z.infer<typeof measureSchema>;

export const QUANTITIES: Record<Measure, string> = {
  surface: 'Surface density',
  length: 'Length density',
  area: 'Mean profile area',
  volume: 'Mean particle volume',
};

interface ProbeDescription {
  readonly label: string;
  readonly measure: Measure;
  /** What must hold for the estimate to be unbiased. */
  readonly requirement: string;
  readonly method: string;
}

const ISOTROPIC = 'The sections must be isotropic (cut in random directions), or the structure itself.';
const PIVOT =
  'Choose particles with a disector, and put each pivot on a point that belongs to it, such as its nucleolus.';
const IN_STACK = `${PIVOT} Each must lie wholly inside the stack.`;
const ANY_PIVOT = 'The pivot can be any point inside the profile.';

export const SPATIAL_PROBES: Record<ProbeName, ProbeDescription> = {
  lines: {
    label: 'Surface density, by lines',
    measure: 'surface',
    requirement: ISOTROPIC,
    method:
      'Surface density was estimated as 2I/L, from intersections with test lines on sections taken to be isotropic.',
  },
  cycloids: {
    label: 'Surface density, by cycloids',
    measure: 'surface',
    requirement: 'The sections must be vertical: parallel to one axis, and turned at random about it.',
    method:
      'Surface density was estimated as 2I/L, from intersections with cycloids on vertical sections, their minor axis ' +
      'along the vertical (Baddeley, Gundersen and Cruz-Orive 1986).',
  },
  frames: {
    label: 'Length density, by frames',
    measure: 'length',
    requirement: ISOTROPIC,
    method:
      'Length density was estimated as 2Q/A, from profiles in unbiased counting frames on sections taken to be isotropic.',
  },
  circle: {
    label: 'Profile area, rays on a circle',
    measure: 'area',
    requirement: ANY_PIVOT,
    method: 'Profile areas were estimated from equally spaced rays with a random start on the circle (Girón 2020).',
  },
  semicircle: {
    label: 'Profile area, lines on a semicircle',
    measure: 'area',
    requirement: ANY_PIVOT,
    method:
      'Profile areas were estimated from equally spaced lines with a random start on the semicircle (Girón 2020).',
  },
  nucleator: {
    label: 'Particle volume, nucleator on a section',
    measure: 'volume',
    requirement: `${ISOTROPIC} ${PIVOT}`,
    method: 'Particle volumes were estimated with the nucleator (Gundersen 1988) on sections taken to be isotropic.',
  },
  sphere: {
    label: 'Particle volume, nucleator in a stack',
    measure: 'volume',
    requirement: IN_STACK,
    method:
      'Particle volumes were estimated with the nucleator (Gundersen 1988), on systematic lines in space (Girón 2020).',
  },
  tetrahedron: {
    label: 'Particle volume, tetrahedron in a stack',
    measure: 'volume',
    requirement: IN_STACK,
    method:
      'Particle volumes were estimated with the nucleator (Gundersen 1988), on the four axes of a randomly turned tetrahedron.',
  },
};

export const isDensityProbe = (probe: ProbeName): probe is DensityProbe =>
  DENSITY_PROBES.some((name) => name === probe);
export const needsStack = (probe: ProbeName): boolean => probe === 'sphere' || probe === 'tetrahedron';

const length = (name: string): z.ZodNumber =>
  z.number(`Enter the ${name}.`).positive(`The ${name} must be greater than zero.`);
const count = (name: string, most: number): z.ZodInt => {
  const rule = `The number of ${name} must be a whole number from 1 to ${most}.`;
  return z.int(rule).min(1, rule).max(most, rule);
};

/** Lengths are in the scale's unit. */
export const gridDesignSchema = z
  .object({
    probe: z.enum(DENSITY_PROBES),
    spacing: length('field spacing'),
    frame: length('field side'),
    /** The area of the field for each unit of test line: for straight lines, the distance between them. */
    lineSpacing: length('line spacing'),
    /** In degrees, clockwise from the top of the image. */
    verticalAxis: z.number().nullable(),
  })
  .refine(({ spacing, frame }) => frame <= spacing, 'The field is larger than its spacing, so fields would overlap.')
  .refine(
    ({ probe, verticalAxis }) => probe !== 'cycloids' || verticalAxis !== null,
    'State the direction of the vertical axis.',
  );
export type GridDesign = z.infer<typeof gridDesignSchema>;

const pivotSchema = z.object({ x: z.number(), y: z.number(), z: z.int().nonnegative() });
export type Pivot = z.infer<typeof pivotSchema>;

export const rayDesignSchema = z.object({
  probe: z.enum(RAY_LAYOUTS),
  /** Rays on the circle, else lines through the pivot; on the sphere, those of one ring. */
  directions: count('directions', 32),
  rings: count('rings', 8),
  /** About the longest ray, for the view. */
  reach: length('largest radius'),
  zStep: length('distance between planes').nullable(),
  /** Either the pivots that were clicked, or how many detected profiles to sample. */
  pivots: z.array(pivotSchema).max(2000, 'There can be at most 2,000 pivots on an image.'),
  sampleSize: count('profiles', 2000).nullable(),
});
export type RayDesign = z.infer<typeof rayDesignSchema>;

export type ProbeDesign = GridDesign | RayDesign;
export const isGridDesign = (design: ProbeDesign): design is GridDesign => isDensityProbe(design.probe);

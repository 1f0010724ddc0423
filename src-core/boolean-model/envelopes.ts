import { z } from 'zod';
import { mean, quantile } from '../math/statistics.ts';
import type { PointFit } from './bootstrap.ts';
import { expectedHazard } from './estimators.ts';
import type { Summary } from './fit-tests.ts';
import { lagDistances } from './observation.ts';

/** At each distance: the data, the fitted model, and the middle 95% of its simulations. */
export const envelopeSchema = z.array(
  z.object({ x: z.number(), observed: z.number(), model: z.number(), low: z.number(), high: z.number() }),
);
export type Envelope = z.infer<typeof envelopeSchema>;

/** With no formula for the model, the mean of the simulations stands for it. */
export function envelopeOf(
  distances: readonly number[],
  [observed, ...simulated]: readonly (readonly number[])[],
  formula?: readonly number[],
): Envelope {
  return distances.map((x, i) => {
    const values = simulated.map((curve) => curve[i]);
    const [low, high] = [quantile(values, 0.025), quantile(values, 0.975)];
    return { x, observed: observed[i], model: formula?.[i] ?? mean(values), low, high };
  });
}

export function probeEnvelopes(
  { observed, densities, frame }: PointFit,
  simulated: readonly Summary[],
): Record<'linear' | 'contactRate' | 'covariance', Envelope> {
  const all = [observed, ...simulated];
  const { segments, octagons } = observed;
  const covariance = ({ porosity, load, overlap }: Summary): number[] =>
    [load, ...overlap].map((value) => 1 - 2 * porosity + porosity ** 2 * Math.exp(value));
  return {
    linear: envelopeOf(
      segments.map(({ radius }) => Math.PI * radius),
      all.map((summary) => summary.segments.map(({ hazard }) => -Math.expm1(-hazard))),
      segments.map((point) => -Math.expm1(-expectedHazard(point, densities))),
    ),
    contactRate: envelopeOf(
      octagons.map(({ radius }) => radius),
      all.map((summary) => summary.octagons.map(({ hazard }, i) => hazard / octagons[i].radius)),
      octagons.map((point) => expectedHazard(point, densities) / point.radius),
    ),
    covariance: envelopeOf([0, ...lagDistances(frame)], all.map(covariance)),
  };
}

import { z } from 'zod';
import { defineAnalysis } from '../analysis/analysis.ts';
import { addResults } from '../estimators/add-results.ts';
import { asFraction, scaleResult, type Result } from '../estimators/result.ts';
import { sumOf } from '../math/statistics.ts';
import { omissionsOf } from '../project/result-state.ts';
import { intervalChart } from '../report/result-blocks.ts';
import { formatCount } from '../units/format.ts';
import { surveyEstimateSchema, surveyHeadlines } from './estimate.ts';
import { TARGETS, targetSchema } from './targets.ts';

/** Pools the reviewed images of a specimen. The density is a ratio of sums, not a mean of ratios. */
export const specimenAnalysis = defineAnalysis({
  name: 'specimen',
  version: 1,
  title: 'Specimen total',
  inputs: z.object({
    target: targetSchema,
    images: z.array(z.object({ name: z.string(), estimate: surveyEstimateSchema })).min(1),
    /** Images of the specimen that are left out, for want of a finished review or of a scale. */
    unreviewed: z.int(),
    uncalibrated: z.int(),
  }),
  output: surveyEstimateSchema,

  run({ target, images, unreviewed, uncalibrated }) {
    const estimates = images.map(({ estimate }) => estimate);
    const area = sumOf(estimates, (estimate) => estimate.area);
    const leftOut = (count: number, reason: string): string[] =>
      count > 0 ? [`This leaves out ${formatCount(count, 'image')} of the specimen with ${reason}.`] : [];
    const pool = (parts: Result[]): Result => {
      const pooled = addResults(parts);
      return {
        ...pooled,
        warnings: [
          ...pooled.warnings,
          ...leftOut(unreviewed, 'no finished review'),
          ...leftOut(uncalibrated, 'no scale'),
        ],
      };
    };
    // A class is pooled only if it was counted in every image.
    const classes = estimates[0].classes.flatMap(({ name }) => {
      const parts = estimates.flatMap((estimate) => estimate.classes.filter((entry) => entry.name === name));
      return parts.length === estimates.length ? [{ name, total: pool(parts.map(({ total }) => total)) }] : [];
    });
    const density = pool(estimates.map((image) => scaleResult(image.density, image.area / area, image.density.unit)));
    return {
      total: pool(estimates.map(({ total }) => total)),
      density: target === 'phase' ? asFraction(density) : density,
      area,
      classes,
    };
  },

  headlines: ({ target }, output) => surveyHeadlines(target, output),
  blocks({ target, images }, { density }) {
    if (images.length === 1) return [];
    const rows = images.map(({ name, estimate }) => ({ label: name, result: estimate.density }));
    return [intervalChart(TARGETS[target].density, [...rows, { label: 'Pooled', result: density }])];
  },
  methods: ({ images }, { total }) =>
    [
      images.length > 1 &&
        `The estimates and variances of ${images.length} independently sampled images were added, with degrees of ` +
          "freedom after Satterthwaite (1946); the density is the mean of the images' densities, weighted by their areas.",
      images.length === 1 && omissionsOf(total).length > 0 && `The estimate is that of ${images[0].name} alone.`,
      ...omissionsOf(total),
    ]
      .filter(Boolean)
      .join(' '),
});

import { z } from 'zod';
import { criticalValue, type Result } from '../estimators/result.ts';
import { mean, median, sampleVariance } from '../math/statistics.ts';

const predictorSummarySchema = z.object({
  /** Over the runs in which it was available; null if there were none. */
  meanVariance: z.number().nullable(),
  /** A run without an interval counts as a miss. */
  coverage95: z.number().nullable(),
  /** The share of the runs in which it was available. */
  available: z.number(),
});

export const summarySchema = z.object({
  truth: z.number(),
  runs: z.int(),
  mean: z.number(),
  variance: z.number(),
  /** The true CE: the standard deviation of the estimates over the truth. */
  ce: z.number(),
  bias: z.number(),
  /** Of the mean, were the runs independent. */
  standardError: z.number(),
  /** Of the recommended interval, like the two that follow. */
  coverage95: z.number(),
  /** The median width over 2·1.96 true standard deviations. */
  relativeWidth: z.number().nullable(),
  /** The median of the standard errors that the runs report, over the truth. */
  reportedCe: z.number().nullable(),
  /** The published predictors, each with the interval estimate ± 1.96·√variance, and `recommended`. */
  predictors: z.record(z.string(), predictorSummarySchema),
});
export type Summary = z.infer<typeof summarySchema>;

/** Lets an exact estimate hold the truth in spite of rounding. */
const ROUNDING = 1e-9;

/** Gathers the results of the runs, and judges them against the truth. */
export class RunLog {
  readonly runs: Pick<Result, 'estimate' | 'ci95'>[] = [];
  readonly #truth: number;
  readonly #predictors = new Map<string, { variances: number[]; hits: number }>();

  constructor(truth: number) {
    this.#truth = truth;
  }

  add({ estimate, ci95, variance, predictors }: Result): void {
    this.runs.push({ estimate, ci95 });
    this.#judge('recommended', variance, ci95);
    for (const [name, predicted] of Object.entries(predictors)) {
      const margin = criticalValue(null) * Math.sqrt(predicted ?? 0);
      this.#judge(name, predicted, [estimate - margin, estimate + margin]);
    }
  }

  summary(): Summary {
    const [truth, runs] = [this.#truth, this.runs.length];
    const estimates = this.runs.map(({ estimate }) => estimate);
    const variance = sampleVariance(estimates);
    const widths = this.runs.flatMap(({ ci95 }) => (ci95 ? [ci95[1] - ci95[0]] : []));
    const ideal = 2 * criticalValue(null) * Math.sqrt(variance);
    const recommended = this.#tally('recommended');
    return {
      truth,
      runs,
      mean: mean(estimates),
      variance,
      ce: Math.sqrt(variance) / truth,
      bias: mean(estimates) - truth,
      standardError: Math.sqrt(variance / runs),
      coverage95: recommended.hits / runs,
      relativeWidth: widths.length > 0 && ideal > ROUNDING * truth ? median(widths) / ideal : null,
      reportedCe: widths.length > 0 ? Math.sqrt(median(recommended.variances)) / truth : null,
      predictors: Object.fromEntries(
        [...this.#predictors].map(([name, { variances, hits }]) => [
          name,
          {
            meanVariance: variances.length > 0 ? mean(variances) : null,
            coverage95: variances.length > 0 ? hits / runs : null,
            available: variances.length / runs,
          },
        ]),
      ),
    };
  }

  #judge(name: string, variance: number | null, interval: Result['ci95']): void {
    const tally = this.#tally(name);
    if (variance === null || interval === null) return;
    tally.variances.push(variance);
    if (interval[0] <= this.#truth * (1 + ROUNDING) && this.#truth * (1 - ROUNDING) <= interval[1]) tally.hits++;
  }

  #tally(name: string): { variances: number[]; hits: number } {
    const tally = this.#predictors.get(name) ?? { variances: [], hits: 0 };
    this.#predictors.set(name, tally);
    return tally;
  }
}

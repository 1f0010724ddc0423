import { z } from 'zod';
import type { Progress } from '../analysis/analysis.ts';
import { FEWEST_FRAMES, fitFrames } from '../count/propose-quadrats.ts';
import { FEWEST_LINES, PLACEMENT_COUNTS } from '../curves/propose-lines.ts';
import { boundsOf } from '../geometry/path.ts';
import { clamp } from '../math/statistics.ts';
import { seedSchema } from '../random/generator.ts';
import { roundLength } from '../survey/proposal.ts';
import { denserGrid, expectedEvents, expectedVisits } from './effort.ts';
import { axesOf, gridSchema, probeNameSchema, type Grid } from './sampler.ts';
import { createSimulator, finestSpacing, type Simulator } from './simulate.ts';
import { totalOf, type Subject } from './subject.ts';

const CE_RULE = 'The CE wanted must lie between 0.1% and 50%.';
export const wantedCeSchema = z.number(CE_RULE).min(0.001, CE_RULE).max(0.5, CE_RULE);

export const planRequestSchema = z.object({
  probe: probeNameSchema,
  wantedCe: wantedCeSchema,
  /** Plan as for a review in the app: frames along the axes, and the CE that it will report must be met as well. */
  forReview: z.boolean(),
  /** The sides that a counting frame may have; null sets no limits. */
  frameLimits: z.object({ least: z.number(), most: z.number() }).nullable(),
  /** The length of test line around each node; null for whole lines. */
  lineFrame: z.number().nullable(),
  seed: seedSchema,
});
export type PlanRequest = z.infer<typeof planRequestSchema>;

export const planSchema = z.object({
  grid: gridSchema,
  placements: z.int(),
  /** The true CE, the median of the reported ones, and the interval's coverage, by simulation. */
  expectedCe: z.number(),
  reportedCe: z.number().nullable(),
  coverage95: z.number(),
  expectedEvents: z.number(),
  expectedVisits: z.number(),
  reached: z.boolean(),
});
export type Plan = z.infer<typeof planSchema>;

/** Moving to a frame, or following a line, is taken to cost as much as judging this many marks. */
const VISIT_COST = 3;
const RUNS = { search: 120, check: 600 };
/** In marks and visits, for one trial of the search. Dense designs get fewer runs. */
const TRIAL_BUDGET = 1e6;
const MOST_STEPS = 8;
/** A design has reached its CE when the simulation comes this close, which is about its own error. */
const SLACK = 1.05;
const LEAST_COVERAGE = 0.9;

/** A family of grids, by the number of marks that they hold. */
type Family = (marks: number) => Grid;

function effortOf(plan: Plan): number {
  return plan.expectedEvents + VISIT_COST * plan.expectedVisits;
}

/** The cheapest plan that reaches the CE with an interval that covers; failing that, the nearest to it. */
export function bestPlan(plans: readonly Plan[]): Plan {
  const rank = (plan: Plan): number => (plan.reached ? Number(plan.coverage95 < LEAST_COVERAGE) : 2);
  const cost = (plan: Plan): number => (plan.reached ? effortOf(plan) : plan.expectedCe);
  return plans.toSorted((a, b) => rank(a) - rank(b) || cost(a) - cost(b))[0];
}

/** The design of least effort for each number of placements worth trying, found by simulating on the subject. */
export function planDesigns(subject: Subject, request: PlanRequest, progress?: Progress): Plan[] {
  const search = new Search(subject, request);
  // Several placements of frames gain on the pattern of the particles, which a review of a detection does not sample.
  const counts = request.probe !== 'quadrats' ? PLACEMENT_COUNTS : subject.detected ? [1] : [1, 5];
  const plans: Plan[] = [];
  for (const [i, placements] of counts.entries()) {
    progress?.(i / counts.length);
    plans.push(search.best(placements));
    if (placements > 1 && plans[i].reached) break;
  }
  return plans;
}

class Search {
  readonly #subject: Subject;
  readonly #request: PlanRequest;
  readonly #simulate: Simulator;
  readonly #total: number;

  constructor(subject: Subject, request: PlanRequest) {
    [this.#subject, this.#request] = [subject, request];
    this.#simulate = createSimulator(subject);
    this.#total = totalOf(subject.target, subject.truth);
  }

  /** The winner of a rough search was in part lucky, so it is tuned again on more runs of its own. */
  best(placements: number): Plan {
    const start = 1 / (this.#request.wantedCe ** 2 + (this.#request.probe === 'quadrats' ? 1 / this.#total : 0));
    const families = this.#families(placements, start * (this.#subject.detected ? 0.2 : 1));
    const rough = families.map((family) => this.#tune(family, placements, start, 'search'));
    const winner = bestPlan(rough);
    return this.#tune(families[rough.indexOf(winner)], placements, winner.expectedEvents, 'check');
  }

  #families(placements: number, marks: number): Family[] {
    const { probe, frameLimits, lineFrame } = this.#request;
    const { area, region } = this.#subject;
    const { width, height } = boundsOf(region);
    if (probe === 'quadrats') {
      // The box around one row of points has next to no area.
      const covered = Math.max(area, (Math.hypot(width, height) / 8) ** 2);
      const frameCounts = [16, 8, 4, 2, 1].map((perFrame) => clamp(marks / perFrame, FEWEST_FRAMES * placements, 2000));
      return [...new Set(frameCounts)].map((frames) => (wanted) => {
        const fraction = Math.min(1, wanted / this.#total / placements);
        return {
          probe,
          ...fitFrames(covered, frames / placements, fraction, frameLimits ?? { least: 0, most: Infinity }),
        };
      });
    }
    // The box around one straight curve has next to no area.
    const across = Math.max(Math.sqrt(area), Math.hypot(width, height) / 4);
    const widest = { probe, spacing: Math.max(across / FEWEST_LINES, lineFrame ?? 0), frame: lineFrame };
    const fewest = expectedEvents(this.#subject, widest, placements);
    return [
      (wanted) => {
        const grid = denserGrid(widest, Math.max(1, wanted / fewest));
        return { ...grid, spacing: Math.max(roundLength(grid.spacing), lineFrame ?? 0) };
      },
    ];
  }

  /** Steps towards the CE wanted, and keeps the best design that it met on the way. */
  #tune(family: Family, placements: number, start: number, stage: keyof typeof RUNS): Plan {
    const { probe, wantedCe } = this.#request;
    // Where the angle sets a floor to the CE, lines beyond this many intersections would gain nothing.
    const most = probe === 'quadrats' ? placements * this.#total : 8 / wantedCe ** 2;
    const tried: Plan[] = [];
    for (let marks = start; tried.length < MOST_STEPS;) {
      const grid = this.#simulable(family(Math.min(marks, most)), placements);
      if (tried.some((plan) => plan.grid.spacing === grid.spacing && plan.grid.frame === grid.frame)) break;
      const plan = this.#judge(grid, placements, stage);
      tried.push(plan);
      const excess = this.#ceOf(plan) / wantedCe;
      if (excess <= 1 && excess > 0.93) break;
      marks = this.#between(tried) ?? this.#extrapolate(plan.expectedEvents, excess, most);
    }
    const reached = tried.filter((plan) => plan.reached);
    return reached.length > 0 ? reached.reduce((a, b) => (effortOf(b) < effortOf(a) ? b : a)) : bestPlan(tried);
  }

  /** On a few short curves, a step of the search can ask for a grid that is too fine to simulate. */
  #simulable(grid: Grid, placements: number): Grid {
    const finest = finestSpacing(this.#subject.region, placements);
    if (grid.spacing >= finest) return grid;
    const spacing = roundLength(1.01 * finest);
    const { probe, frame } = grid;
    return {
      probe,
      spacing,
      frame: frame && probe === 'quadrats' ? roundLength((frame * spacing) / grid.spacing) : frame,
    };
  }

  /** The CE does not fall evenly as a grid gets finer, so once a design has reached it, the gap to a coarser one is halved. */
  #between(tried: readonly Plan[]): number | null {
    const marks = (plans: readonly Plan[]): number[] => plans.map((plan) => plan.expectedEvents);
    const enough = Math.min(...marks(tried.filter((plan) => this.#ceOf(plan) <= this.#request.wantedCe)));
    const tooFew = Math.max(...marks(tried.filter((plan) => plan.expectedEvents < enough)));
    return Number.isFinite(enough * tooFew) ? Math.sqrt(enough * tooFew) : null;
  }

  /** CE² falls as 1/marks − 1/most for particles, and about as marks to the power −1.4 for lines. */
  #extrapolate(marks: number, excess: number, most: number): number {
    const step = clamp(excess / 0.97, 0.4, 2.5);
    if (this.#request.probe !== 'quadrats') return marks * step ** 1.4;
    return 1 / (Math.max(1 / marks - 1 / most, 0.01 / most) / step ** 2 + 1 / most);
  }

  #judge(grid: Grid, placements: number, stage: keyof typeof RUNS): Plan {
    const { probe, wantedCe, forReview, seed } = this.#request;
    const events = expectedEvents(this.#subject, grid, placements);
    const visits = expectedVisits(this.#subject, grid, placements);
    const share = clamp(TRIAL_BUDGET / (RUNS.search * (events + 10 * visits)), 0.2, 1);
    const { ce, reportedCe, coverage95 } = this.#simulate({
      grid,
      repetition: { placements, placement: 'optimal', axes: axesOf(probe) },
      angle: forReview && probe === 'quadrats' ? 0 : null,
      runs: Math.round(share * RUNS[stage]),
      stratified: false,
      seed: stage === 'search' ? seed : (seed ^ 1) >>> 0,
    }).summary;
    const plan = { grid, placements, expectedCe: ce, reportedCe, coverage95 };
    const reached = this.#ceOf(plan) <= SLACK * wantedCe;
    return { ...plan, expectedEvents: events, expectedVisits: visits, reached };
  }

  #ceOf({ expectedCe, reportedCe }: Pick<Plan, 'expectedCe' | 'reportedCe'>): number {
    return this.#request.forReview ? Math.max(expectedCe, reportedCe ?? Infinity) : expectedCe;
  }
}

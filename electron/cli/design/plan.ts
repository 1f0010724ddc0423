import type { Command } from 'commander';
import { describeDesign, describeEffort } from '../../../src-core/design/describe.ts';
import { bestPlan, planDesigns, wantedCeSchema, type Plan } from '../../../src-core/design/plan.ts';
import { axesOf } from '../../../src-core/design/sampler.ts';
import { formatPercent } from '../../../src-core/units/format.ts';
import { parseInput } from '../../../src-core/validation.ts';
import { finiteNumber, seedOf } from '../options.ts';
import { print, terminalJob, warn } from '../output.ts';
import { addSubjectCommand, readSubject, type SubjectOptions } from './subject.ts';

interface PlanOptions extends SubjectOptions {
  readonly ce: number;
  readonly review?: boolean;
}

/** One placement is given first while it comes this close to the CE, since a script may pass on only spacing and frame. */
const CLOSE_ENOUGH = 1.25;

export function addPlanCommand(program: Command): void {
  addSubjectCommand(program, 'plan', 'find the grid that reaches a CE with the least reviewing')
    .option('--ce <fraction>', 'the CE wanted', finiteNumber, 0.05)
    .option('--review', 'plan for a review in the app: frames along the axes, and the reported CE must be met too')
    .action(plan);
}

async function plan(path: string, options: PlanOptions): Promise<void> {
  const { probe, review = false } = options;
  const wantedCe = parseInput(wantedCeSchema, options.ce, 'The CE');
  const seed = seedOf(options);
  const { subject, limits } = await readSubject(path, options, seed);
  const request = { probe, wantedCe, forReview: review, frameLimits: limits, lineFrame: null, seed };
  const plans = planDesigns(subject, request, terminalJob().progress);
  const best = bestPlan(plans);
  const chosen = !review && plans[0].expectedCe <= CLOSE_ENOUGH * wantedCe ? plans[0] : best;
  const warnings = chosen.reached ? [] : [`This design falls short of the ${formatPercent(wantedCe)} wanted.`];
  warn(...warnings);

  const values = ({ grid, placements, ...figures }: Plan): object => ({
    ...grid,
    points: placements,
    placement: 'optimal',
    axes: axesOf(probe),
    ...figures,
  });
  const lines = (shown: Plan): string[] => {
    const { grid, placements, expectedCe, coverage95 } = shown;
    const frame = grid.frame === null ? '' : ` --frame ${grid.frame}`;
    const repeated = placements > 1 ? ` --points ${placements} --axes ${axesOf(probe)}` : '';
    return [
      describeDesign(grid, placements, subject.unit),
      `  CE ${formatPercent(expectedCe)} from ${describeEffort(shown)}; the interval covers ${formatPercent(coverage95)}`,
      `  --probe ${probe} --spacing ${grid.spacing}${frame}${repeated}`,
    ];
  };
  print(
    options,
    { ...values(chosen), unit: subject.unit, better: best === chosen ? null : values(best), warnings, seed },
    [
      ...lines(chosen),
      ...(best === chosen ? [] : ['Better, if the grid may be placed several times:', ...lines(best)]),
      `Seed ${seed}`,
    ],
  );
}

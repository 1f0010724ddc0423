import { computed, type ComputedRef } from 'vue';
import type { Settings } from '../../src-core/analysis/controls.ts';
import { designApi } from '../../src-core/contract/design.ts';
import { gridSchema } from '../../src-core/design/sampler.ts';
import { repetitionSchema } from '../../src-core/placement/placements.ts';
import type { ImageView } from '../../src-core/project/view.ts';
import type { Probe, Proposal } from '../../src-core/survey/probe.ts';
import { ASSUMED_ERROR_RATE } from '../../src-core/survey/proposal.ts';
import type { DetectedTotal } from '../../src-core/survey/targets.ts';
import { formatCount, formatPercent } from '../../src-core/units/format.ts';
import { useQuery } from '../api/use-query.ts';
import { useWorkspace } from '../app/workspace.ts';
import { useMeasure } from '../measure/measure.ts';

export interface Wishes {
  readonly image: ImageView;
  readonly probe: Probe;
  readonly wantedCe: number;
  readonly byHand: boolean;
  /** Null leaves it to finished reviews, or to the assumption. */
  readonly errorRate: number | null;
  /** Null leaves it to the detection, or to the assumption. */
  readonly guess: number | null;
}

/** A larger detection would keep the Sample step waiting. The Design page still takes it. */
const MOST_OBJECTS = 200_000;
/** Simulated coverage has a standard error of about 2%, so this is well short of 95%. */
const POOR_COVERAGE = 0.87;

function suitsSimulation(detected: DetectedTotal | null | undefined): boolean {
  return Boolean(detected?.total && detected.objects <= MOST_OBJECTS);
}

/** The probe's own proposal comes at once. Where there is a detection to simulate on, a better one follows. */
export function useProposal(wishes: () => Wishes): {
  proposal: ComputedRef<Proposal>;
  automaticRate: ComputedRef<number>;
} {
  const [workspace, measure] = [useWorkspace(), useMeasure()];
  const detected = computed(() => measure.measurement?.detected ?? null);
  const pilot = useQuery(designApi.pilot, () => ({
    imageId: wishes().image.id,
    target: measure.target,
    // Asks again after a new detection or scale.
    for: [measure.detection?.id, wishes().image.scene.scale],
  }));
  const automaticRate = computed(() => pilot.data.value?.errors?.rate ?? ASSUMED_ERROR_RATE);
  const rate = computed(() => wishes().errorRate ?? automaticRate.value);
  const simulated = useQuery(designApi.propose, () => {
    const { image, probe, wantedCe, byHand, guess } = wishes();
    // Corrections on lines scatter as the probe's own formula has it.
    const worthwhile = byHand ? !guess : probe.target === 'particles' && !pilot.loading.value;
    const request = { imageId: image.id, probe: probe.name, wantedCe, errorRate: byHand ? null : rate.value };
    const checked = designApi.propose.input.safeParse(request).data;
    return checked && worthwhile && suitsSimulation(detected.value) ? { ...checked, for: detected.value } : null;
  });

  const proposal = computed(() => {
    const { image, probe, wantedCe, byHand, errorRate, guess } = wishes();
    const instant = probe.propose({
      scene: image.scene,
      detected: byHand ? null : detected.value,
      wantedCe,
      errorRate: rate.value,
      expectedTotal: guess ?? detected.value?.total,
      particleSize: pilot.data.value?.particleSize ?? undefined,
    });
    // By hand, the probe's note quotes the total that it took from the detection.
    const revealing = workspace.project?.blind && byHand && !guess && detected.value && probe.target !== 'phase';
    const shown = revealing ? { ...instant, note: 'This assumes that the detection is roughly right.' } : instant;
    const { design, note } = (!simulated.loading.value && simulated.data.value) || shown;
    const errors = byHand || errorRate !== null ? null : pilot.data.value?.errors;
    const basis = errors
      ? ` Your last reviews made ${formatCount(errors.corrections, 'correction')} in ${formatCount(errors.marks, 'mark')}.`
      : '';
    return { design, note: simulated.loading.value ? 'Simulating on the detection…' : note + basis };
  });
  return { proposal, automaticRate };
}

/** Tries the grid on the detection, and gives a warning if its interval would often miss. `errorRate` is null by hand. */
export function useCoverageWarning(
  plan: () => { imageId: string; probe: string; design: Settings; errorRate: number | null },
): ComputedRef<string | null> {
  const measure = useMeasure();
  const { data: coverage, loading } = useQuery(designApi.coverage, () => {
    const { imageId, probe, design, errorRate } = plan();
    const detected = measure.measurement?.detected;
    const grid = gridSchema.safeParse({ ...design, probe }).data;
    const repetition = repetitionSchema.omit({ axes: true }).safeParse(design).data;
    return grid && repetition && suitsSimulation(detected)
      ? { imageId, grid, ...repetition, errorRate, for: detected }
      : null;
  });
  return computed(() =>
    coverage.value === null || coverage.value >= POOR_COVERAGE || loading.value
      ? null
      : `Tried on the detection, the 95% interval of this grid held the truth in only ${formatPercent(coverage.value)} ` +
        'of the runs. Choose a smaller spacing, or more placements.',
  );
}

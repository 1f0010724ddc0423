import { computed, type ComputedRef } from 'vue';
import { designApi } from '../../src-core/contract/design.ts';
import { wantedCeSchema } from '../../src-core/design/plan.ts';
import { probeNameSchema } from '../../src-core/design/sampler.ts';
import type { ImageView } from '../../src-core/project/view.ts';
import type { Probe, Proposal } from '../../src-core/survey/probe.ts';
import { ASSUMED_ERROR_RATE } from '../../src-core/survey/proposal.ts';
import { formatCount } from '../../src-core/units/format.ts';
import { useQuery } from '../api/use-query.ts';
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

/** The probe's own proposal comes at once. With a detection as the pilot of a count by hand, a simulated one follows. */
export function useProposal(wishes: () => Wishes): {
  proposal: ComputedRef<Proposal>;
  automaticRate: ComputedRef<number>;
} {
  const measure = useMeasure();
  const detected = computed(() => measure.measurement?.detected ?? null);
  const pilot = useQuery(designApi.pilot, () => ({
    imageId: wishes().image.id,
    target: measure.target,
    // Asks again after a new detection or scale.
    for: [measure.detection?.id, wishes().image.scene.scale],
  }));
  const simulated = useQuery(designApi.propose, () => {
    const { image, probe, wantedCe, byHand, guess } = wishes();
    const name = probeNameSchema.safeParse(probe.name).data;
    const wanted = name && byHand && !guess && detected.value?.total && wantedCeSchema.safeParse(wantedCe).success;
    return wanted ? { imageId: image.id, probe: name, wantedCe, for: detected.value } : null;
  });
  const automaticRate = computed(() => pilot.data.value?.errors?.rate ?? ASSUMED_ERROR_RATE);

  const proposal = computed(() => {
    const { image, probe, wantedCe, byHand, errorRate, guess } = wishes();
    if (simulated.data.value && !simulated.loading.value) return simulated.data.value;
    const { design, note } = probe.propose({
      scene: image.scene,
      detected: byHand ? null : detected.value,
      wantedCe,
      errorRate: errorRate ?? automaticRate.value,
      expectedTotal: guess ?? detected.value?.total,
      particleSize: pilot.data.value?.particleSize ?? undefined,
    });
    const errors = byHand || errorRate !== null ? null : pilot.data.value?.errors;
    const basis = errors
      ? ` Your last reviews made ${formatCount(errors.corrections, 'correction')} in ${formatCount(errors.marks, 'mark')}.`
      : '';
    return { design, note: simulated.loading.value ? 'Simulating on the detection…' : note + basis };
  });
  return { proposal, automaticRate };
}

import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import { designApi, type DesignSource } from '../../src-core/contract/design.ts';
import { exponentialSumLength, parseExponents } from '../../src-core/curves/exponential-sum.ts';
import { startingGrid } from '../../src-core/design/effort.ts';
import type { ProbeName } from '../../src-core/design/sampler.ts';
import { InputError, isInputError } from '../../src-core/errors.ts';
import { sceneArea } from '../../src-core/survey/probe.ts';
import { describeDetected } from '../../src-core/survey/targets.ts';
import { useWorkspace } from '../app/workspace.ts';

export type ExperimentKind = 'spacings' | 'placements' | 'plan' | 'pointSets';

const TEST_CURVE = 'test curve';
/** The marks that the grid offered first will hold. Placed several times, it starts sparser. */
const STARTING_MARKS = { spacings: 150, placements: 40 };

/** The form of the Design page. It keeps its values while the user is on other pages. */
export const useExperiment = defineStore('experiment', () => {
  const workspace = useWorkspace();
  const kind = ref<ExperimentKind>('spacings');
  const chosenTruth = ref<string | null>(null);
  const exponents = ref('1,3,4,11');
  const lineProbe = ref<ProbeName>('square');
  const [spacing, frame, errorPercent] = [ref<number | null>(null), ref<number | null>(null), ref<number | null>(null)];
  const [runs, wantedPercent] = [ref<number | null>(256), ref<number | null>(5)];
  const [pointCount, gamma] = [ref<number | null>(8), ref<number | null>(1)];
  const counts = ref('3, 5, 8');
  const [randomAngle, stratified] = [ref(false), ref(false)];

  const detections = computed(() =>
    workspace.images.flatMap((image) =>
      image.measurements.flatMap(({ target, detected }) =>
        detected?.total && target !== 'phase' ? [{ value: `${image.id}/${target}`, image, target, detected }] : [],
      ),
    ),
  );
  const truths = computed(() => [
    ...detections.value.map(({ value, image, target, detected }) => ({
      value,
      label: `${image.name}: ${describeDetected(target, detected, image.scene)}`,
    })),
    { value: TEST_CURVE, label: 'A test curve' },
  ]);
  const truth = computed({
    get: () => (truths.value.find(({ value }) => value === chosenTruth.value) ?? truths.value[0]).value,
    set: (value) => (chosenTruth.value = value),
  });
  const detection = computed(() => detections.value.find(({ value }) => value === truth.value) ?? null);
  const probe = computed(() => (detection.value?.target === 'particles' ? 'quadrats' : lineProbe.value));
  const unit = computed(() => detection.value?.image.scene.scale.unit ?? 'unit');

  const offeredGrid = computed(() => {
    const marks = STARTING_MARKS[kind.value === 'placements' ? 'placements' : 'spacings'];
    if (detection.value) {
      return startingGrid(probe.value, detection.value.detected.total, sceneArea(detection.value.image.scene), marks);
    }
    try {
      return startingGrid(probe.value, exponentialSumLength(parseExponents(exponents.value)), 0, marks);
    } catch (error) {
      if (isInputError(error)) return null;
      throw error;
    }
  });
  watch(
    () => JSON.stringify(offeredGrid.value),
    () => offeredGrid.value && ([spacing.value, frame.value] = [offeredGrid.value.spacing, offeredGrid.value.frame]),
    { immediate: true },
  );

  function required(value: number | null, name: string): number {
    if (value === null) throw new InputError(`Type ${name} first.`);
    return value;
  }

  /** Gives the id of the stored result. */
  function run(): Promise<string> {
    if (kind.value === 'pointSets') {
      const request = { count: required(pointCount.value, 'the number of points'), gamma: required(gamma.value, 'γ') };
      return workspace.act(designApi.pointSets, request, 'Searching for the optimal set');
    }
    const source: DesignSource = detection.value
      ? { imageId: detection.value.image.id }
      : { exponents: exponents.value };
    const onTruth = { source, errorRate: errorPercent.value === null ? null : errorPercent.value / 100 };
    if (kind.value === 'plan') {
      const wantedCe = required(wantedPercent.value, 'the precision wanted') / 100;
      return workspace.act(designApi.plan, { ...onTruth, probe: probe.value, wantedCe }, 'Planning');
    }
    const experiment = {
      ...onTruth,
      grid: { probe: probe.value, spacing: required(spacing.value, 'the spacing'), frame: frame.value },
      runs: required(runs.value, 'the number of runs'),
      fixedAngle: probe.value === 'quadrats' && !randomAngle.value,
      stratified: stratified.value,
    };
    if (kind.value === 'spacings') return workspace.act(designApi.spacings, experiment, 'Simulating');
    const numbers = counts.value
      .split(/[\s,;]+/)
      .filter(Boolean)
      .map(Number);
    return workspace.act(designApi.placements, { ...experiment, counts: numbers }, 'Simulating');
  }

  return {
    ...{ kind, truth, truths, detection, exponents, lineProbe, probe, unit, spacing, frame, errorPercent },
    ...{ runs, randomAngle, stratified, counts, wantedPercent, pointCount, gamma, run },
  };
});

<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import type { Settings } from '../../src-core/analysis/controls.ts';
import { canonicalJson } from '../../src-core/audit/event.ts';
import { CLASSIFIER_DETECTORS } from '../../src-core/classifier/detectors.ts';
import type { ClassifierTarget } from '../../src-core/classifier/model.ts';
import { detectionsApi } from '../../src-core/contract/detections.ts';
import type { ImageView, MeasurementView } from '../../src-core/project/view.ts';
import { describeDetected } from '../../src-core/survey/targets.ts';
import { formatCount } from '../../src-core/units/format.ts';
import { useNotices } from '../app/notices.ts';
import { useWorkspace } from '../app/workspace.ts';
import { usePreview } from '../detect/use-preview.ts';
import { mayOutdate, useMeasure } from '../measure/measure.ts';
import SettingsForm from '../ui/SettingsForm.vue';
import { useDetectionLayer } from '../viewer/layers.ts';

/** `urgent` when detecting is the next thing to do. */
const { image, target, model } = defineProps<{
  image: ImageView;
  target: ClassifierTarget;
  model: string;
  urgent: boolean;
}>();
const workspace = useWorkspace();
const measure = useMeasure();
const detector = CLASSIFIER_DETECTORS[target];

const measurementOf = ({ measurements }: ImageView): MeasurementView | null =>
  measurements.find((measurement) => measurement.target === target) ?? null;
const used = [image, ...workspace.images.toReversed()]
  .map((each) => measurementOf(each)?.detection?.detector)
  .find((candidate) => candidate?.name === detector.name);
const form = shallowRef<Settings>(used?.settings ?? detector.settings.parse({ model }));
const choice = computed(() => ({ detector: detector.name, settings: { ...form.value, model } }));

function isStoredIn(each: ImageView): boolean {
  const detection = measurementOf(each)?.detection;
  const stored = [detection?.detector?.settings ?? null, detection?.plane ?? null];
  return canonicalJson(stored) === canonicalJson([choice.value.settings, each.plane]);
}
const isStored = computed(() => isStoredIn(image));
const preview = usePreview(() => (isStored.value ? null : { image, target, ...choice.value }));
useDetectionLayer(() => (isStored.value ? measure.detection : null));
const shown = computed(() => (isStored.value ? measure.detection : preview.data.value));

/** A batch leaves alone every image whose grid has been drawn. */
const others = computed(() =>
  workspace.images.filter((each) => each.id !== image.id && !isStoredIn(each) && !measurementOf(each)?.survey),
);
const running = ref(false);

async function detect(images: readonly ImageView[]): Promise<void> {
  const underReview = images.map(measurementOf).filter((measurement) => measurement?.survey?.shapes);
  if (!(await mayOutdate(underReview, 'A new detection'))) return;
  running.value = true;
  const input = { imageIds: images.map(({ id }) => id), ...choice.value };
  const request = workspace.act(detectionsApi.run, input, 'Detecting');
  useNotices().complain(...(await request.finally(() => (running.value = false))).problems);
}
</script>

<template>
  <SettingsForm
    v-model="form"
    :controls="detector.controls"
    :length-unit="image.scene.scale.unit"
    :resolved="shown?.parameters"
  />
  <p v-if="isStored && workspace.project?.blind" class="note" role="status">The detection is stored.</p>
  <p v-else-if="isStored && measure.measurement?.detected" class="note" role="status">
    Stored: <b>{{ describeDetected(target, measure.measurement.detected, image.scene) }}</b> in the region.
  </p>
  <p v-else-if="preview.error.value" class="warning" role="status">{{ preview.error.value }}</p>
  <p v-else class="note" role="status">
    {{ preview.loading.value || !shown ? 'Working out the preview…' : 'This is a preview, not stored yet.' }}
  </p>
  <p v-for="warning in shown?.warnings" :key="warning" class="warning">{{ warning }}</p>
  <button :class="{ primary: urgent && !isStored }" :disabled="isStored || running" @click="detect([image])">
    Detect in this image
  </button>
  <button v-if="others.length > 0" :disabled="running" title="All that have no grid yet" @click="detect(others)">
    Detect in {{ formatCount(others.length, 'other image') }}
  </button>
</template>

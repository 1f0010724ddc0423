<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import type { Settings } from '../../src-core/analysis/controls.ts';
import { canonicalJson } from '../../src-core/audit/event.ts';
import { detectionsApi } from '../../src-core/contract/detections.ts';
import { DETECTORS } from '../../src-core/features.ts';
import type { ImageView } from '../../src-core/project/view.ts';
import { describeDetected } from '../../src-core/survey/targets.ts';
import { formatCount } from '../../src-core/units/format.ts';
import { useNotices } from '../app/notices.ts';
import { useWorkspace } from '../app/workspace.ts';
import { mayOutdate, useMeasure } from '../measure/measure.ts';
import SelectField from '../ui/SelectField.vue';
import SettingsForm from '../ui/SettingsForm.vue';
import { useDetectionLayer } from '../viewer/layers.ts';
import { usePreview } from './use-preview.ts';

const { image } = defineProps<{ image: ImageView }>();
const workspace = useWorkspace();
const measure = useMeasure();

const presets = DETECTORS.filter(({ target }) => target === measure.target).flatMap((detector) =>
  detector.presets.map((preset) => ({ ...preset, value: preset.name, detector })),
);
const same = (a: unknown, b: unknown): boolean => canonicalJson(a) === canonicalJson(b);

/** Starts from this image's detection, else from the latest in the project, so that a study keeps its settings. */
const used = [
  measure.detection,
  ...workspace.images.flatMap(({ measurements }) => measurements.map((m) => m.detection)).reverse(),
]
  .map((detection) => detection?.detector)
  .find((detector) => presets.some((preset) => preset.detector.name === detector?.name));
const usedPreset =
  presets.find(({ settings }) => same(settings, used?.settings)) ??
  presets.find(({ detector }) => detector.name === used?.name);

const presetName = ref((usedPreset ?? presets[0]).name);
const preset = computed(() => presets.find(({ name }) => name === presetName.value) ?? presets[0]);
const settings = shallowRef<Settings>(used?.settings ?? preset.value.settings);
const touched = ref(false);
const running = ref(false);
watch(preset, (now) => (settings.value = now.settings));
watch(settings, () => (touched.value = true));
watch(
  () => measure.detection?.id,
  () => (touched.value = false),
);

const choice = computed(() => ({ detector: preset.value.detector.name, settings: settings.value }));
const isStored = computed(() => {
  const { detection } = measure;
  return same(
    [detection?.detector?.name, detection?.detector?.settings, detection?.plane],
    [choice.value.detector, settings.value, image.plane],
  );
});
const previewing = computed(() => !isStored.value && (touched.value || !measure.detection));
const preview = usePreview(() => (previewing.value ? { image, target: measure.target, ...choice.value } : null));
useDetectionLayer(() => (previewing.value ? null : measure.detection));

const shown = computed(() => (previewing.value ? preview.data.value : measure.detection));
const previewText = computed(() => {
  if (!preview.data.value || preview.loading.value) return 'Working out the preview…';
  if (workspace.project?.blind) return 'This is a preview, not stored yet.';
  // The pieces in which a phase is stored are no objects.
  const found = measure.target === 'phase' ? 'the phase' : formatCount(preview.data.value.count, 'object');
  return `Preview: ${found} in view. Not stored yet.`;
});
const undetected = computed(() =>
  workspace.images.filter(({ measurements }) => !measurements.some(({ target }) => target === measure.target)),
);

async function detect(images: readonly ImageView[]): Promise<void> {
  const underReview = images.includes(image) && measure.survey?.shapes ? [measure.measurement] : [];
  if (!(await mayOutdate(underReview, 'A new detection'))) return;
  running.value = true;
  const request = workspace.act(
    detectionsApi.run,
    { imageIds: images.map(({ id }) => id), ...choice.value },
    'Detecting',
  );
  useNotices().complain(...(await request.finally(() => (running.value = false))).problems);
}
</script>

<template>
  <SelectField v-model="presetName" label="Kind of image" :choices="presets" />
  <SettingsForm
    v-model="settings"
    :controls="preset.detector.controls"
    :length-unit="image.scene.scale.unit"
    :resolved="shown?.parameters"
  />
  <p v-if="previewing && preview.error.value" class="warning" role="status">{{ preview.error.value }}</p>
  <p v-else-if="previewing" class="note" role="status">
    {{ previewText }}
  </p>
  <p v-else-if="measure.measurement?.detected && !workspace.project?.blind" class="note" role="status">
    Stored: <b>{{ describeDetected(measure.target, measure.measurement.detected, image.scene) }}</b> in the region. It
    need not be perfect: your review corrects it.
  </p>
  <p v-for="warning in shown?.warnings" :key="warning" class="warning">{{ warning }}</p>
  <button :class="{ primary: previewing }" :disabled="isStored || running" @click="detect([image])">
    Detect in this image
  </button>
  <button v-if="undetected.some(({ id }) => id !== image.id)" :disabled="running" @click="detect(undetected)">
    Detect in {{ formatCount(undetected.length, 'new image') }}
  </button>
</template>

<script setup lang="ts">
import { Download, FileInput, FolderInput } from '@lucide/vue';
import { computed, ref } from 'vue';
import { annotationsApi, EXPORT_FORMATS, type Selection } from '../../src-core/contract/annotations.ts';
import type { ImageView } from '../../src-core/project/view.ts';
import { formatCount } from '../../src-core/units/format.ts';
import { useNotices } from '../app/notices.ts';
import { useWorkspace } from '../app/workspace.ts';
import { useDetect } from '../detect/detect.ts';
import { fileDialogs } from '../files/host.ts';
import { mayOutdate, useMeasure } from '../measure/measure.ts';
import SelectField from '../ui/SelectField.vue';
import { chooseAnnotationFile } from './choose-file.ts';
import ImportForm from './ImportForm.vue';
import { revealDetails } from './reveal-details.ts';

const { image } = defineProps<{ image: ImageView }>();
const [workspace, measure, detect, notices] = [useWorkspace(), useMeasure(), useDetect(), useNotices()];

const path = ref<string | null>(null);
const format = ref<(typeof EXPORT_FORMATS)[number]['value']>('geojson');
const undetected = computed(() =>
  workspace.images.filter(
    ({ measurements }) => !measurements.some(({ target, detection }) => target === measure.target && detection),
  ),
);

async function choose(): Promise<void> {
  path.value = await chooseAnnotationFile('Import a detection');
  if (path.value) detect.mode = 'import';
}

async function submit(selection: Selection): Promise<void> {
  if (!(await mayOutdate(measure.survey?.shapes ? [measure.measurement] : [], 'A new detection'))) return;
  await workspace.act(
    annotationsApi.importDetection,
    { imageId: image.id, target: measure.target, selection },
    'Importing',
  );
  detect.mode = 'settings';
}

async function importFolder(): Promise<void> {
  const [folder] = await fileDialogs().chooseToOpen({
    title: 'Choose the folder of annotation files',
    choose: 'folder',
  });
  if (!folder) return;
  const request = { imageIds: undetected.value.map(({ id }) => id), folder, target: measure.target };
  const { imageIds, problems } = await workspace.act(annotationsApi.importFolder, request, 'Importing');
  if (imageIds.length > 0) notices.succeed(`Imported a detection for ${formatCount(imageIds.length, 'image')}`);
  notices.complain(...problems);
}

async function save(detectionId: string): Promise<void> {
  const name = `${image.name.replace(/\.\w+$/, '')}-${measure.target}`;
  const file = await fileDialogs().chooseToSave({ title: 'Export the detection', name, extension: format.value });
  if (!file) return;
  await workspace.act(annotationsApi.exportDetection, { detectionId, path: file }, 'Exporting');
  notices.succeed(`Saved ${file}`);
}
</script>

<template>
  <ImportForm
    v-if="path && detect.mode === 'import'"
    :image-id="image.id"
    :path
    :purpose="measure.target"
    action="Use as the detection"
    :submit
    @cancel="detect.mode = 'settings'"
  />
  <template v-else-if="detect.mode === 'settings'">
    <p v-if="measure.detection?.parameters.file" class="hint origin">{{ measure.detection.method }}</p>
    <details @toggle="revealDetails">
      <summary>Import or export</summary>
      <div class="stack tight">
        <button @click="choose"><FileInput />Import a detection</button>
        <button v-if="!workspace.project?.blind && undetected.some(({ id }) => id !== image.id)" @click="importFolder">
          <FolderInput />Import a folder, for {{ formatCount(undetected.length, 'image') }}
        </button>
        <p class="hint">Label images (Cellpose, StarDist), ImageJ ROIs, QuPath GeoJSON, tracings or x,y tables.</p>
        <div v-if="measure.detection" class="row bottom">
          <SelectField v-model="format" class="grow" label="Export as" :choices="EXPORT_FORMATS" />
          <button @click="save(measure.detection.id)"><Download />Export</button>
        </div>
      </div>
    </details>
  </template>
</template>

<style scoped>
.origin {
  overflow-wrap: anywhere;
}
</style>

<script setup lang="ts">
import { FileInput } from '@lucide/vue';
import { ref } from 'vue';
import { annotationsApi, type Selection } from '../../src-core/contract/annotations.ts';
import type { ImageView } from '../../src-core/project/view.ts';
import { useWorkspace } from '../app/workspace.ts';
import { mayOutdate } from '../measure/measure.ts';
import { chooseAnnotationFile } from './choose-file.ts';
import ImportForm from './ImportForm.vue';

const { image } = defineProps<{ image: ImageView }>();
const path = ref<string | null>(null);

async function choose(): Promise<void> {
  path.value = await chooseAnnotationFile('Import a region');
}

async function submit(selection: Selection): Promise<void> {
  if (!(await mayOutdate(image.measurements, 'A new region'))) return;
  await useWorkspace().act(annotationsApi.importRegion, { imageId: image.id, selection }, 'Importing the region');
  path.value = null;
}
</script>

<template>
  <div class="section">
    <ImportForm
      v-if="path"
      :image-id="image.id"
      :path
      purpose="region"
      action="Use as the region"
      :submit
      @cancel="path = null"
    />
    <template v-else>
      <button @click="choose"><FileInput />Import a region</button>
      <p class="hint">ImageJ ROIs, QuPath GeoJSON or a mask. It replaces the present region.</p>
    </template>
  </div>
</template>

<script setup lang="ts">
import { FileInput } from '@lucide/vue';
import { ref } from 'vue';
import { annotationsApi, type Selection } from '../../src-core/contract/annotations.ts';
import type { SurveyView } from '../../src-core/project/view.ts';
import { useWorkspace } from '../app/workspace.ts';
import { useViewer } from '../viewer/viewer.ts';
import { chooseAnnotationFile } from './choose-file.ts';
import ImportForm from './ImportForm.vue';
import { revealDetails } from './reveal-details.ts';

const { survey } = defineProps<{ survey: SurveyView }>();
const path = ref<string | null>(null);

async function choose(): Promise<void> {
  path.value = await chooseAnnotationFile('Choose a complete annotation');
  if (path.value) useViewer().show(null);
}

async function submit(selection: Selection): Promise<void> {
  const request = { surveyId: survey.id, selection };
  await useWorkspace().act(annotationsApi.reviewByReference, request, 'Reviewing against the reference');
  path.value = null;
}
</script>

<template>
  <!-- Keys pressed in the form must not accept frames. -->
  <div v-if="path" class="section" @keydown.stop>
    <p class="hint">Whatever the file lacks is taken to be absent. Its marks replace yours, until you undo that.</p>
    <ImportForm
      :image-id="survey.imageId"
      :path
      :purpose="survey.target"
      action="Use as the reviewer"
      :submit
      @cancel="path = null"
    />
  </div>
  <p v-else-if="survey.progress.reference" class="hint reference">
    Reviewed against {{ survey.progress.reference.replace(/; SHA-256 \w+/, '') }}.
  </p>
  <details v-else-if="survey.fieldCount > 0" @toggle="revealDetails">
    <summary>Review against a file</summary>
    <div class="stack tight">
      <p class="hint">A complete annotation of this image can stand in for you. The report will say so.</p>
      <p v-if="survey.classes.length > 1" class="hint">That needs a grid with one marker class.</p>
      <button :disabled="survey.classes.length > 1" @click="choose"><FileInput />Choose a reference</button>
    </div>
  </details>
</template>

<style scoped>
.reference {
  overflow-wrap: anywhere;
}
</style>

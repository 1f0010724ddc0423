<script setup lang="ts">
import { FileInput } from '@lucide/vue';
import { ref } from 'vue';
import { annotationsApi, type Selection } from '../../src-core/contract/annotations.ts';
import type { SurveyView } from '../../src-core/project/view.ts';
import { useWorkspace } from '../app/workspace.ts';
import ModalDialog from '../ui/ModalDialog.vue';
import { chooseAnnotationFile } from './choose-file.ts';
import ImportForm from './ImportForm.vue';

const { survey } = defineProps<{ survey: SurveyView }>();
const path = ref<string | null>(null);

async function choose(): Promise<void> {
  path.value = await chooseAnnotationFile('Choose a complete annotation');
}

async function submit(selection: Selection): Promise<void> {
  const request = { surveyId: survey.id, selection };
  path.value = null;
  await useWorkspace().act(annotationsApi.reviewByReference, request, 'Reviewing against the reference');
}
</script>

<template>
  <p v-if="survey.progress.reference" class="hint reference">
    Reviewed against {{ survey.progress.reference.replace(/; SHA-256 \w+/, '') }}.
  </p>
  <details v-else-if="survey.fieldCount > 0">
    <summary>Review against a file</summary>
    <div class="stack tight">
      <p class="hint">A complete annotation of this image can stand in for you. The report will say so.</p>
      <p v-if="survey.classes.length > 1" class="hint">That needs a grid with one marker class.</p>
      <button :disabled="survey.classes.length > 1" @click="choose"><FileInput />Choose a reference</button>
    </div>
  </details>
  <ModalDialog v-if="path" title="Review against a file" @close="path = null">
    <p class="muted">
      Whatever the file lacks is taken to be absent. Its marks replace any of yours, until you undo it.
    </p>
    <ImportForm
      :image-id="survey.imageId"
      :path
      :purpose="survey.target"
      action="Use as the reviewer"
      :submit
      @cancel="path = null"
    />
  </ModalDialog>
</template>

<style scoped>
.reference {
  overflow-wrap: anywhere;
}
</style>

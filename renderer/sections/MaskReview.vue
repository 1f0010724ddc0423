<script setup lang="ts">
import { FileInput } from '@lucide/vue';
import { sectionsApi, type SampleView } from '../../src-core/contract/sections.ts';
import { revealDetails } from '../annotations/reveal-details.ts';
import { useWorkspace } from '../app/workspace.ts';
import { chooseMask } from './choose-mask.ts';

const { sample } = defineProps<{ sample: SampleView }>();
const workspace = useWorkspace();

async function choose(): Promise<void> {
  const path = await chooseMask();
  if (path) await workspace.act(sectionsApi.reviewByMask, { sampleId: sample.id, path }, 'Reviewing against the mask');
}
</script>

<template>
  <details @toggle="revealDetails">
    <summary>Review against a mask</summary>
    <div class="stack tight">
      <p class="hint">
        A complete mask or label stack can stand in for you. Its marks replace yours, and the report will say so.
      </p>
      <button @click="choose"><FileInput />Choose a mask</button>
    </div>
  </details>
</template>

<script setup lang="ts">
import { Trash2 } from '@lucide/vue';
import { imagesApi } from '../../src-core/contract/images.ts';
import type { ImageView } from '../../src-core/project/view.ts';
import { useWorkspace } from '../app/workspace.ts';
import NextStep from '../measure/NextStep.vue';
import { confirmAction } from '../ui/confirm.ts';
import IconButton from '../ui/IconButton.vue';
import PlaneChoice from './PlaneChoice.vue';
import ScaleEditor from './ScaleEditor.vue';
import SpecimenEditor from './SpecimenEditor.vue';

const { image } = defineProps<{ image: ImageView }>();
const workspace = useWorkspace();

async function remove(): Promise<void> {
  const text = `${image.name} and its results leave the project. The file is not touched, and the audit trail keeps what was done.`;
  if (await confirmAction({ title: 'Remove this image?', text, action: 'Remove' }))
    await workspace.act(imagesApi.remove, { imageId: image.id });
}
</script>

<template>
  <div class="row">
    <div class="grow">
      <h3 class="truncate" :title="image.path">{{ image.name }}</h3>
      <p class="hint">
        {{ image.info.format }}, {{ image.info.width }} × {{ image.info.height }} pixels, {{ image.info.dtype }}
      </p>
    </div>
    <IconButton v-if="!workspace.project?.blind" :icon="Trash2" label="Remove this image" @click="remove" />
  </div>
  <p v-for="note in image.info.notes" :key="note" class="warning">{{ note }}</p>
  <PlaneChoice :image />
  <SpecimenEditor v-if="!workspace.project?.blind" :image />
  <ScaleEditor :image />
  <NextStep to="Region" :ready="image.calibration.confirmed" />
</template>

<script setup lang="ts">
import { FolderPlus, ImagePlus } from '@lucide/vue';
import { fileDialogs } from '../files/host.ts';
import { addImages } from './add-images.ts';

defineProps<{ primary?: boolean }>();

async function choose(title: string, kind: 'files' | 'folder'): Promise<void> {
  await addImages(await fileDialogs().chooseToOpen({ title, choose: kind }));
}
</script>

<template>
  <button class="grow" :class="{ primary }" @click="choose('Add images', 'files')"><ImagePlus />Add images</button>
  <button aria-label="Add a folder" @click="choose('Add a folder of images', 'folder')"><FolderPlus />Folder</button>
</template>

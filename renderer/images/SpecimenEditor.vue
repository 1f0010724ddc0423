<script setup lang="ts">
import { Pencil, Plus } from '@lucide/vue';
import { computed, ref } from 'vue';
import { imagesApi } from '../../src-core/contract/images.ts';
import { messageOf } from '../../src-core/errors.ts';
import type { ImageView } from '../../src-core/project/view.ts';
import { useWorkspace } from '../app/workspace.ts';
import IconButton from '../ui/IconButton.vue';
import ModalDialog from '../ui/ModalDialog.vue';
import SelectField from '../ui/SelectField.vue';

const { image } = defineProps<{ image: ImageView }>();
const workspace = useWorkspace();

const specimen = computed(
  () => workspace.specimens.find(({ id }) => id === image.specimenId) ?? { name: '', group: '' },
);
const choices = computed(() => workspace.specimens.map(({ name }) => ({ value: name, label: name })));
const groups = computed(() => new Set(workspace.specimens.map(({ group }) => group).filter(Boolean)));
const draft = ref<{ isNew: boolean; name: string; group: string; problem?: string } | null>(null);

const moveTo = (name: string): Promise<null> => workspace.act(imagesApi.move, { imageIds: [image.id], specimen: name });

async function save(): Promise<void> {
  if (!draft.value) return;
  const { isNew, name, group } = draft.value;
  try {
    if (isNew && choices.value.some(({ value }) => value === name.trim()))
      throw new Error('There is already a specimen with this name.');
    if (isNew) await moveTo(name);
    const specimenId = workspace.images.find(({ id }) => id === image.id)?.specimenId ?? image.specimenId;
    if (!isNew || group) await workspace.act(imagesApi.editSpecimen, { specimenId, name, group });
    draft.value = null;
  } catch (error) {
    draft.value = { isNew, name, group, problem: messageOf(error) };
  }
}
</script>

<template>
  <div class="row bottom">
    <SelectField class="grow" label="Specimen" :choices :model-value="specimen.name" @update:model-value="moveTo" />
    <IconButton
      :icon="Pencil"
      label="Rename the specimen or set its group"
      @click="draft = { ...specimen, isNew: false }"
    />
    <IconButton :icon="Plus" label="Move to a new specimen" @click="draft = { name: '', group: '', isNew: true }" />
  </div>
  <ModalDialog v-if="draft" :title="draft.isNew ? 'New specimen' : 'Edit specimen'" @close="draft = null">
    <form id="specimen-form" class="stack" @submit.prevent="save">
      <label class="field"><span>Name</span><input v-model="draft.name" autofocus required maxlength="200" /></label>
      <label class="field">
        <span>Group</span>
        <input v-model="draft.group" list="specimen-groups" placeholder="such as control or treated" maxlength="200" />
      </label>
      <datalist id="specimen-groups"><option v-for="group in groups" :key="group" :value="group" /></datalist>
      <p v-if="draft.problem" class="warning" role="alert">{{ draft.problem }}</p>
    </form>
    <template #actions>
      <button @click="draft = null">Cancel</button>
      <button class="primary" form="specimen-form">Save</button>
    </template>
  </ModalDialog>
</template>

<script setup lang="ts">
import { ArrowUp, File, Folder } from '@lucide/vue';
import { computed, ref, watch } from 'vue';
import { workspaceApi } from '../../src-core/contract/workspace.ts';
import { useQuery } from '../api/use-query.ts';
import IconButton from '../ui/IconButton.vue';
import ModalDialog from '../ui/ModalDialog.vue';
import type { PickerRequest } from './file-picker.ts';

const { request } = defineProps<{ request: PickerRequest }>();
const folder = defineModel<string>('folder');
const emit = defineEmits<{ done: [paths: string[]] }>();

const { data: listing, error, loading } = useQuery(workspaceApi.listFolder, () => ({ path: folder.value }));
const extensions = request.choose === 'save' ? [request.extension] : request.extensions;
const typedFolder = ref('');
const name = ref(request.choose === 'save' ? request.name : '');
const selected = ref<string[]>([]);

watch(listing, (shown) => {
  if (shown) typedFolder.value = shown.path;
  selected.value = [];
});

const hasExtension = (file: string): boolean =>
  extensions?.some((ending) => file.toLowerCase().endsWith(`.${ending}`)) ?? true;
const entries = computed(() =>
  (listing.value?.entries ?? []).filter(
    (entry) => entry.isFolder || (request.choose !== 'folder' && hasExtension(entry.name)),
  ),
);
const fileName = computed(() => (hasExtension(name.value) ? name.value : `${name.value}.${extensions?.[0]}`));
// Windows and macOS take names that differ only in case for one file.
const replaces = computed(
  () =>
    request.choose === 'save' && entries.value.some(({ name }) => name.toLowerCase() === fileName.value.toLowerCase()),
);

const chosen = computed((): string[] => {
  if (!listing.value || loading.value) return [];
  const { path, separator } = listing.value;
  if (request.choose === 'folder') return [path];
  if (request.choose !== 'save') return selected.value;
  return name.value.trim() && !/[\\/]/.test(name.value) ? [path + separator + fileName.value] : [];
});

function select(entry: { name: string; path: string }, extend: boolean): void {
  const files = entries.value.filter(({ isFolder }) => !isFolder).map(({ path }) => path);
  const [from, to] = [files.indexOf(selected.value.at(-1) ?? entry.path), files.indexOf(entry.path)].sort(
    (a, b) => a - b,
  );
  if (request.choose === 'save') name.value = entry.name;
  else if (request.choose === 'file') selected.value = [entry.path];
  else if (extend) selected.value = [...new Set([...selected.value, ...files.slice(from, to + 1)])];
  else if (selected.value.includes(entry.path)) selected.value = selected.value.filter((path) => path !== entry.path);
  else selected.value.push(entry.path);
}

function finish(): void {
  if (chosen.value.length > 0) emit('done', [...chosen.value]);
}
</script>

<template>
  <ModalDialog :title="request.title" wide @close="emit('done', [])">
    <form class="row" @submit.prevent="folder = typedFolder">
      <IconButton
        :icon="ArrowUp"
        label="Parent folder"
        :disabled="!listing?.parent"
        @click="folder = listing?.parent ?? folder"
      />
      <input v-model="typedFolder" aria-label="Folder" spellcheck="false" @change="folder = typedFolder" />
    </form>
    <div class="entries" :aria-busy="loading">
      <p v-if="error" class="warning">{{ error }}</p>
      <p v-else-if="listing && entries.length === 0" class="hint">This folder holds nothing of this kind.</p>
      <button
        v-for="entry in entries"
        :key="entry.path"
        class="item"
        :aria-pressed="entry.isFolder ? undefined : selected.includes(entry.path)"
        @click="entry.isFolder ? (folder = entry.path) : select(entry, $event.shiftKey)"
        @dblclick="!entry.isFolder && request.choose !== 'save' && emit('done', [entry.path])"
      >
        <component :is="entry.isFolder ? Folder : File" />
        <span class="truncate">{{ entry.name }}</span>
      </button>
    </div>
    <label v-if="request.choose === 'save'" class="field">
      <span>File name</span>
      <input v-model="name" autofocus spellcheck="false" @keydown.enter.prevent="replaces || finish()" />
    </label>
    <p v-if="replaces" class="warning">{{ fileName }} already exists.</p>
    <template #actions>
      <span v-if="request.choose === 'files'" class="hint grow"
        >Click to select files; Shift+click selects a range.</span
      >
      <button @click="emit('done', [])">Cancel</button>
      <button class="primary" :disabled="chosen.length === 0" @click="finish">
        {{
          request.choose === 'save'
            ? replaces
              ? 'Replace'
              : 'Save'
            : request.choose === 'folder'
              ? 'Choose this folder'
              : 'Open'
        }}
      </button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.entries {
  height: 300px;
  padding: 4px;
  overflow-y: auto;
  border: 1px solid var(--line);
  border-radius: var(--radius);
}

.entries > p {
  padding: 8px;
}
</style>

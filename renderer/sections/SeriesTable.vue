<script setup lang="ts">
import { useSections } from './sections.ts';
import type { SeriesRow } from './series-rows.ts';

/** `thick` sections are stacks, and need the first and last slices that show tissue. */
defineProps<{ thick: boolean }>();
const rows = defineModel<SeriesRow[]>({ required: true });
const emit = defineEmits<{ pick: [imageId: string] }>();
const sections = useSections();
const nameOf = (imageId: string): string => sections.imageOf(imageId)?.name ?? '';
</script>

<template>
  <table>
    <thead>
      <tr>
        <th>Image</th>
        <th class="narrow">Section</th>
        <template v-if="thick">
          <th class="narrow">Top</th>
          <th class="narrow">Bottom</th>
        </template>
      </tr>
    </thead>
    <tbody>
      <tr v-for="row in rows" :key="row.imageId" @focusin="emit('pick', row.imageId)">
        <td>
          <button
            type="button"
            class="item"
            :aria-pressed="row.imageId === sections.plane?.imageId"
            :title="nameOf(row.imageId)"
            @click="emit('pick', row.imageId)"
          >
            <span class="truncate">{{ nameOf(row.imageId) }}</span>
          </button>
        </td>
        <td>
          <input
            v-model.number="row.number"
            type="number"
            min="0"
            :aria-label="`Section number of ${nameOf(row.imageId)}`"
          />
        </td>
        <template v-if="thick">
          <td>
            <input v-model.number="row.top" type="number" min="1" :aria-label="`Top slice of ${nameOf(row.imageId)}`" />
          </td>
          <td>
            <input
              v-model.number="row.bottom"
              type="number"
              min="1"
              :aria-label="`Bottom slice of ${nameOf(row.imageId)}`"
            />
          </td>
        </template>
      </tr>
    </tbody>
  </table>
  <p class="hint">
    Number the sections as they were cut; numbers are first guessed from the names. An image with none is left out.
    <template v-if="thick">Focus through each, and enter the first and last slices that show tissue.</template>
  </p>
</template>

<style scoped>
table {
  table-layout: fixed;
}

.narrow {
  width: 64px;
}

td {
  padding: 2px 4px 2px 0;
  border: 0;
}
</style>

<script setup lang="ts">
import { computed } from 'vue';
import { inflate, ringOfBox } from '../../src-core/geometry/box.ts';
import { boundsOf } from '../../src-core/geometry/path.ts';
import type { ReferenceSpace } from '../../src-core/geometry/region.ts';
import type { Field } from '../../src-core/survey/probe.ts';

const { space, fields } = defineProps<{
  space: ReferenceSpace;
  fields: readonly Field[];
  accepted: ReadonlySet<number>;
  current: number;
}>();
const emit = defineEmits<{ pick: [index: number] }>();

const viewBox = computed(() => {
  const all = boundsOf([...space.rings, ...fields.map(({ bounds }) => ringOfBox(bounds))]);
  const { x, y, width, height } = inflate(all, all.width / 100);
  return `${x} ${y} ${width} ${height}`;
});
const outline = computed(() => space.rings.map((ring) => `M${ring.join(' ')}Z`).join(''));
</script>

<template>
  <svg :viewBox role="img" :aria-label="`Map of the grid: ${accepted.size} of ${fields.length} accepted`">
    <path :d="outline" />
    <rect
      v-for="({ bounds }, i) in fields"
      :key="i"
      v-bind="bounds"
      :class="{ accepted: accepted.has(i), current: i === current }"
      @click="emit('pick', i)"
    />
  </svg>
</template>

<style scoped>
svg {
  height: 150px;
}

path,
rect {
  stroke: var(--line-strong);
  vector-effect: non-scaling-stroke;
}

path {
  fill: var(--surface-sunken);
  fill-rule: evenodd;
}

rect {
  fill: transparent;
  cursor: pointer;
}

.accepted {
  fill: var(--accent);
  fill-opacity: 0.55;
}

.current {
  stroke: var(--ink);
  stroke-width: 2.5;
}
</style>

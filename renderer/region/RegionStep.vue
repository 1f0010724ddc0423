<script setup lang="ts">
import { Trash2, Undo2 } from '@lucide/vue';
import { computed, ref, shallowRef } from 'vue';
import { imagesApi } from '../../src-core/contract/images.ts';
import { WHOLE_IMAGE, type Region } from '../../src-core/geometry/region.ts';
import type { ImageView } from '../../src-core/project/view.ts';
import { sceneArea } from '../../src-core/survey/probe.ts';
import { formatPercent, formatQuantity } from '../../src-core/units/format.ts';
import { unitToPower } from '../../src-core/units/scale.ts';
import RegionImport from '../annotations/RegionImport.vue';
import { useShortcuts } from '../app/shortcuts.ts';
import { useWorkspace } from '../app/workspace.ts';
import { mayOutdate } from '../measure/measure.ts';
import NextStep from '../measure/NextStep.vue';
import IconButton from '../ui/IconButton.vue';
import SegmentedChoice from '../ui/SegmentedChoice.vue';
import { useLayer } from '../viewer/viewer.ts';
import { useOutlineTool, type OutlineForm } from './outline-tool.ts';

const { image } = defineProps<{ image: ImageView }>();
const workspace = useWorkspace();

const FORMS = [
  { value: 'rectangle', label: 'Rectangle' },
  { value: 'polygon', label: 'Polygon' },
] as const;
const ROLES = [
  { value: 'outlines', label: 'Add to region' },
  { value: 'holes', label: 'Cut a hole' },
] as const;
const HINTS = {
  rectangle: 'Drag a rectangle on the image. Hold Shift to pan instead.',
  polygon: 'Click each corner, then press Enter or click the first corner again.',
};

const form = ref<OutlineForm>('rectangle');
const role = ref<'outlines' | 'holes'>('outlines');
const earlier = shallowRef<Region[]>([]);
const pointedAt = shallowRef<number[] | null>(null);

const parts = computed(() =>
  ROLES.flatMap(({ value }) =>
    image.region[value].map((ring, index) => ({
      ring,
      role: value,
      index,
      name: `${value === 'holes' ? 'Hole' : 'Outline'} ${index + 1}`,
    })),
  ),
);

async function change(region: Region, history: Region[] = [...earlier.value, image.region]): Promise<void> {
  if (!(await mayOutdate(image.measurements, 'A new region'))) return;
  await workspace.act(imagesApi.setRegion, { imageId: image.id, region });
  [earlier.value, pointedAt.value] = [history, null];
}

async function undo(): Promise<void> {
  const previous = earlier.value.at(-1);
  if (previous) await change(previous, earlier.value.slice(0, -1));
}

useOutlineTool(
  () => form.value,
  (ring) => change({ ...image.region, [role.value]: [...image.region[role.value], ring] }),
);
useLayer(() => (pointedAt.value ? [{ kind: 'area', rings: [pointedAt.value], colour: 'region', filled: true }] : []));
useShortcuts([{ keys: ['Ctrl+Z'], label: 'Undo', run: undo }]);
</script>

<template>
  <p class="muted">Outline the part that your numbers should refer to. With no outline, it is the whole image.</p>
  <SegmentedChoice v-model="role" label="What to draw" :choices="ROLES" />
  <SegmentedChoice v-model="form" label="Form" :choices="FORMS" />
  <p class="hint">{{ HINTS[form] }}</p>
  <div class="section">
    <p>
      <b>{{ formatQuantity(sceneArea(image.scene), unitToPower(image.scene.scale.unit, 2)) }}</b>
      <span class="muted"
        >, {{ formatPercent(image.scene.space.area / (image.info.width * image.info.height), 3) }} of the image</span
      >
    </p>
    <div v-if="parts.length > 0">
      <div
        v-for="part in parts"
        :key="part.name"
        class="row"
        @pointerenter="pointedAt = part.ring"
        @pointerleave="pointedAt = null"
      >
        <span class="grow">{{ part.name }}</span>
        <IconButton
          :icon="Trash2"
          :label="`Remove ${part.name.toLowerCase()}`"
          @click="change({ ...image.region, [part.role]: image.region[part.role].toSpliced(part.index, 1) })"
        />
      </div>
    </div>
    <div class="row">
      <button class="grow" :disabled="parts.length === 0" @click="change(WHOLE_IMAGE)">Use the whole image</button>
      <button :disabled="earlier.length === 0" @click="undo"><Undo2 />Undo</button>
    </div>
  </div>
  <RegionImport :image />
  <NextStep to="Detect" ready />
</template>

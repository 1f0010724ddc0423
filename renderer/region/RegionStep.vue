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
import { createTurns } from '../api/turns.ts';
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

type Role = 'outlines' | 'holes';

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
const role = ref<Role>('outlines');
const earlier = shallowRef<Region[]>([]);
const pointedAt = shallowRef<number[] | null>(null);

const parts = computed(() =>
  ROLES.flatMap(({ value }) =>
    image.region[value].map((ring, index) => ({
      ring,
      role: value,
      name: `${value === 'holes' ? 'Hole' : 'Outline'} ${index + 1}`,
    })),
  ),
);

const inTurn = createTurns();
/** The prop stops following the project once the step is left, and changes may still be waiting then. */
const latest = (): ImageView => workspace.images.find(({ id }) => id === image.id) ?? image;

async function store(region: Region, history: Region[]): Promise<void> {
  if (!(await mayOutdate(latest().measurements, 'A new region'))) return;
  await workspace.act(imagesApi.setRegion, { imageId: image.id, region });
  [earlier.value, pointedAt.value] = [history, null];
}

/** Each change builds on the one before it, which may not have been stored yet. */
function change(edit: (region: Region) => Region): Promise<void> {
  return inTurn(async () => {
    const { region } = latest();
    const edited = edit(region);
    if (JSON.stringify(edited) !== JSON.stringify(region)) await store(edited, [...earlier.value, region]);
  });
}

function add(ring: number[], to: Role): Promise<void> {
  return change((region) => ({ ...region, [to]: [...region[to], ring] }));
}

function remove(ring: readonly number[], from: Role): Promise<void> {
  return change((region) => ({ ...region, [from]: region[from].filter((other) => other.join() !== ring.join()) }));
}

function undo(): Promise<void> {
  return inTurn(async () => {
    const previous = earlier.value.at(-1);
    if (previous) await store(previous, earlier.value.slice(0, -1));
  });
}

useOutlineTool(
  () => form.value,
  (ring) => add(ring, role.value),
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
        <IconButton :icon="Trash2" :label="`Remove ${part.name.toLowerCase()}`" @click="remove(part.ring, part.role)" />
      </div>
    </div>
    <div class="row">
      <button class="grow" :disabled="parts.length === 0" @click="change(() => WHOLE_IMAGE)">
        Use the whole image
      </button>
      <button :disabled="earlier.length === 0" @click="undo"><Undo2 />Undo</button>
    </div>
  </div>
  <RegionImport :image />
  <NextStep to="Detect" ready />
</template>

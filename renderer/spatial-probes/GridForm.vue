<script setup lang="ts">
import { computed, ref } from 'vue';
import { probesApi } from '../../src-core/contract/spatial-probes.ts';
import type { ImageView } from '../../src-core/project/view.ts';
import type { DensityProbe } from '../../src-core/spatial-probes/probes.ts';
import { sceneArea } from '../../src-core/survey/probe.ts';
import { targetSchema, type Target } from '../../src-core/survey/targets.ts';
import { formatCount } from '../../src-core/units/format.ts';
import { useWorkspace } from '../app/workspace.ts';
import { isFirstClick } from '../ui/first-click.ts';
import NumberField from '../ui/NumberField.vue';
import OutlineChoice from './OutlineChoice.vue';

const { image, probe } = defineProps<{ image: ImageView; probe: DensityProbe }>();
const workspace = useWorkspace();
const { unit, x: pixel } = image.scene.scale;
const USUAL = { fields: 12, lines: 4, mostPixels: 400 };

const rounded = (value: number): number => Number(value.toPrecision(2));
const usualSpacing = Math.sqrt(sceneArea(image.scene) / USUAL.fields);
const usualFrame = Math.min(0.7 * usualSpacing, USUAL.mostPixels * pixel);
const [spacing, frame, lineSpacing] = [usualSpacing, usualFrame, usualFrame / USUAL.lines].map((value) =>
  ref<number | null>(rounded(value)),
);
const verticalAxis = ref<number | null>(null);
const outlines = ref<Target | null>(null);

/** Fields that only overlap the region's edge are reviewed too. */
const fieldCount = computed(() => {
  const reached = Math.sqrt(sceneArea(image.scene)) + (frame.value ?? 0);
  return spacing.value ? Math.ceil((reached / spacing.value) ** 2) : null;
});

function draw(): Promise<null> {
  const design = {
    probe,
    spacing: spacing.value ?? 0,
    frame: frame.value ?? 0,
    lineSpacing: lineSpacing.value ?? 0,
    verticalAxis: verticalAxis.value,
  };
  return workspace.act(probesApi.drawGrid, { imageId: image.id, outlines: outlines.value, design });
}
</script>

<template>
  <NumberField
    v-model="spacing"
    label="Field spacing"
    :unit
    :help="fieldCount ? `About ${formatCount(fieldCount, 'field')} to review.` : undefined"
  />
  <div class="row">
    <NumberField v-model="frame" class="grow" label="Field side" :unit />
    <NumberField v-if="probe !== 'frames'" v-model="lineSpacing" class="grow" label="Line spacing" :unit />
  </div>
  <NumberField
    v-if="probe === 'cycloids'"
    v-model="verticalAxis"
    label="Vertical axis"
    unit="degrees"
    help="Clockwise from the top of the image: 0 runs up and down, 90 across."
  />
  <OutlineChoice v-model="outlines" :image :targets="probe === 'frames' ? ['particles'] : targetSchema.options" />
  <button class="primary" @click="isFirstClick($event) && draw()">Draw the test system</button>
</template>

<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import { probesApi } from '../../src-core/contract/spatial-probes.ts';
import type { Point } from '../../src-core/geometry/box.ts';
import type { ImageView } from '../../src-core/project/view.ts';
import { needsStack, SPATIAL_PROBES, type Pivot, type RayLayout } from '../../src-core/spatial-probes/probes.ts';
import type { Target } from '../../src-core/survey/targets.ts';
import { formatCount } from '../../src-core/units/format.ts';
import { useWorkspace } from '../app/workspace.ts';
import { isFirstClick } from '../ui/first-click.ts';
import NumberField from '../ui/NumberField.vue';
import SegmentedChoice from '../ui/SegmentedChoice.vue';
import { useLayer, useTool, useViewer } from '../viewer/viewer.ts';
import OutlineChoice from './OutlineChoice.vue';
import PlaneSlider from './PlaneSlider.vue';
import { useProbes } from './probes.ts';

const { image, probe } = defineProps<{ image: ImageView; probe: RayLayout }>();
const [workspace, viewer, probes] = [useWorkspace(), useViewer(), useProbes()];
const { unit, x: pixel } = image.scene.scale;
const inStack = needsStack(probe);
const CLICK_REACH_PX = 10;
const PIVOT_SOURCES = [
  { value: 'sampled', label: 'Sample the profiles' },
  { value: 'clicked', label: 'Click pivots' },
];

const [directions, rings, reach, zStep, sampleSize] = [
  { circle: 8, semicircle: 4, nucleator: 2, sphere: 2, tetrahedron: 4 }[probe],
  probe === 'sphere' ? 2 : 1,
  Number((30 * pixel).toPrecision(2)),
  unit === 'µm' ? image.info.zStepUm : null,
  30,
].map((value) => ref<number | null>(value));
const outlines = ref<Target | null>(null);
const pivotSource = ref('sampled');
const pivots = shallowRef<Pivot[]>([]);

const canSample = computed(() => outlines.value !== null && SPATIAL_PROBES[probe].measure === 'area');
const sampled = computed(() => canSample.value && pivotSource.value === 'sampled');
const plane = computed(() => probes.plane ?? image.plane.z);

function togglePivot({ x, y }: Point): void {
  const others = pivots.value.filter(
    (pivot) => pivot.z !== plane.value || Math.hypot(pivot.x - x, pivot.y - y) > CLICK_REACH_PX / viewer.zoom,
  );
  pivots.value = others.length < pivots.value.length ? others : [...others, { x, y, z: plane.value }];
}

// A detection belongs to the image's own plane.
watch(outlines, () => (probes.plane = null));
useTool(() => (sampled.value ? null : { click: togglePivot }));
useLayer(() =>
  (sampled.value ? [] : pivots.value).map((at) => ({
    kind: 'symbol',
    at,
    symbol: 'dot',
    colour: at.z === plane.value ? 'region' : 'muted',
  })),
);

function draw(): Promise<null> {
  const design = {
    probe,
    directions: directions.value ?? 0,
    rings: rings.value ?? 0,
    reach: reach.value ?? 0,
    zStep: inStack ? zStep.value : null,
    pivots: sampled.value ? [] : pivots.value,
    sampleSize: sampled.value ? (sampleSize.value ?? 0) : null,
  };
  return workspace.act(probesApi.drawRays, { imageId: image.id, outlines: outlines.value, design });
}
</script>

<template>
  <p v-if="inStack && image.info.zSlices < 3" class="note">
    This image is not a stack. Choose one that is, or the nucleator on a section.
  </p>
  <template v-else>
    <div v-if="probe !== 'tetrahedron'" class="row">
      <NumberField
        v-model="directions"
        class="grow"
        :label="probe === 'circle' ? 'Rays' : probe === 'sphere' ? 'Lines in a ring' : 'Lines'"
      />
      <NumberField v-if="probe === 'sphere'" v-model="rings" class="grow" label="Rings" />
    </div>
    <OutlineChoice v-if="!inStack" v-model="outlines" :image :targets="['particles']" />
    <SegmentedChoice v-if="canSample" v-model="pivotSource" label="Pivots" :choices="PIVOT_SOURCES" />
    <NumberField v-if="sampled" v-model="sampleSize" label="Profiles to sample" />
    <template v-else>
      <div class="row bottom">
        <NumberField v-model="reach" class="grow" label="Largest radius" :unit />
        <NumberField v-if="inStack" v-model="zStep" class="grow" label="Plane spacing" :unit />
      </div>
      <PlaneSlider v-if="image.info.zSlices > 1 && !outlines" :image />
      <p class="note" role="status">
        {{ formatCount(pivots.length, 'pivot') }}. Click inside a particle to add one, or on a pivot to remove it.
      </p>
    </template>
    <button class="primary" :disabled="!sampled && pivots.length === 0" @click="isFirstClick($event) && draw()">
      Draw the rays
    </button>
  </template>
</template>

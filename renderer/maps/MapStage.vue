<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import type { Point } from '../../src-core/geometry/box.ts';
import { colourLayer, sampleDots } from '../../src-core/interpolation/colouring.ts';
import { pictureBounds } from '../../src-core/interpolation/grid.ts';
import { LAYERS, type LayerName, type MapRaster } from '../../src-core/interpolation/layers.ts';
import type { MapSubject } from '../../src-core/interpolation/map-data.ts';
import { useWorkspace } from '../app/workspace.ts';
import ImageViewer from '../viewer/ImageViewer.vue';
import { useLayer, useViewer } from '../viewer/viewer.ts';
import MapReadout from './MapReadout.vue';
import PlainStage from './PlainStage.vue';
import { rasterPainter } from './raster-painter.ts';

const { subject, raster, layer } = defineProps<{ subject: MapSubject; raster: MapRaster; layer: LayerName }>();
const [workspace, viewer] = [useWorkspace(), useViewer()];
const image = computed(() => workspace.images.find(({ id, missing }) => id === subject.image?.id && !missing));
const opacity = ref(0.75);
const dotsShown = ref(true);
const plainCursor = shallowRef<Point | null>(null);

const bounds = computed(() => pictureBounds(subject, raster.grid));
const coloured = computed(() => colourLayer(subject, raster, layer, raster.layers[layer]));
const painter = computed(() => coloured.value && rasterPainter(coloured.value.raster));
const dots = computed(() => sampleDots(subject));
const content = computed(() => [
  ...(painter.value ? [painter.value(image.value ? opacity.value : 1)] : []),
  ...(dotsShown.value ? dots.value : []),
]);
useLayer(() => content.value);
viewer.show(null);
</script>

<template>
  <div class="stage">
    <ImageViewer v-if="image" :key="image.id" :image />
    <PlainStage v-else v-model="plainCursor" :bounds :content :unit="subject.image ? 'px' : subject.lengthUnit" />
    <aside class="stack key" aria-label="Legend and readout">
      <div v-if="coloured" class="stack tight">
        <b>{{ coloured.legend.title }}</b>
        <div class="colours" :style="{ background: `linear-gradient(to right, ${coloured.legend.colours.join()})` }" />
        <div class="row">
          <span class="grow">{{ coloured.legend.low }}</span>
          <span>{{ coloured.legend.high }}</span>
        </div>
        <div class="row"><span class="hatch" />Extrapolated</div>
      </div>
      <p v-else class="warning">{{ LAYERS[layer].label }} is not valid anywhere on this map.</p>
      <label v-if="image" class="row"
        >Opacity<input v-model.number="opacity" type="range" min="0" max="1" step="0.05"
      /></label>
      <label v-if="dots.length > 0" class="row"
        ><input v-model="dotsShown" type="checkbox" />Show the data points</label
      >
      <MapReadout :subject :raster :bounds :cursor="image ? viewer.cursor : plainCursor" />
      <p v-for="reason in raster.withheld" :key="reason" class="hint">{{ reason }}</p>
      <p v-if="layer.startsWith('legra') || layer === 'alpha'" class="hint">
        Legrá's measures rank places. They are not intervals.
      </p>
    </aside>
  </div>
</template>

<style scoped>
.stage {
  display: grid;
  grid-template: minmax(0, 1fr) / 220px minmax(0, 1fr);
}

.key {
  order: -1;
  padding: 12px;
  overflow-y: auto;
  border-right: 1px solid var(--line);
  background: var(--surface);
  font-size: 12px;
  overflow-wrap: break-word;
}

.colours {
  height: 12px;
  border-radius: 2px;
}

.hatch {
  width: 22px;
  height: 14px;
  border: 1px solid var(--line-strong);
  background: repeating-linear-gradient(135deg, var(--ink-muted) 0 1.5px, transparent 1.5px 5px);
}
</style>

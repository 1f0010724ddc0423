<script setup lang="ts">
import { computed } from 'vue';
import { boxContains, type Box, type Point } from '../../src-core/geometry/box.ts';
import { placesOfCells, stepOf } from '../../src-core/interpolation/grid.ts';
import { LAYER_NAMES, LAYERS, shownUnit, type MapRaster } from '../../src-core/interpolation/layers.ts';
import type { MapSubject } from '../../src-core/interpolation/map-data.ts';
import { AXES } from '../../src-core/interpolation/samples.ts';
import { clamp } from '../../src-core/math/statistics.ts';
import { formatNumber } from '../../src-core/units/format.ts';

const { subject, raster, bounds, cursor } = defineProps<{
  subject: MapSubject;
  raster: MapRaster;
  bounds: Box;
  cursor: Point | null;
}>();

const cell = computed(() => {
  if (!cursor || !boxContains(bounds, cursor)) return null;
  const { x, y } = raster.grid;
  const column = Math.floor(((cursor.x - bounds.x) / bounds.width) * x.count);
  const index = Math.floor(((cursor.y - bounds.y) / bounds.height) * y.count) * x.count + column;
  return typeof raster.layers.estimate[index] === 'number' ? index : null;
});
const units = computed(() => LAYER_NAMES.map((name) => shownUnit(subject, name)));

function placeText(index: number): string {
  const coordinates = placesOfCells(raster.grid, [index], subject.samples.places.length).flat();
  // Enough digits to tell one cell from the next, however far from the origin.
  const digits = (value: number): number =>
    clamp(1 + Math.ceil(Math.log10(Math.abs(value) / stepOf(raster.grid.x))), 3, 15);
  return `${coordinates.map((value, k) => `${AXES[k]} ${formatNumber(value, digits(value))}`).join('; ')} ${subject.lengthUnit}`;
}

const rows = computed(() =>
  LAYER_NAMES.map((name, i) => {
    const { unit, factor } = units.value[i];
    const value = cell.value === null ? null : raster.layers[name][cell.value];
    const text =
      value === null ? 'not valid here' : `${formatNumber(value * factor, name === 'estimate' ? 4 : 3)} ${unit}`;
    return { label: LAYERS[name].label, text: cell.value === null ? '–' : text };
  }),
);
</script>

<template>
  <div class="section" role="group" aria-label="Under the cursor">
    <b>{{ cell === null ? 'Point at the map for its values' : placeText(cell) }}</b>
    <dl>
      <template v-for="{ label, text } in rows" :key="label">
        <dt class="muted">{{ label }}</dt>
        <dd>{{ text }}</dd>
      </template>
    </dl>
    <div :style="{ visibility: cell !== null && raster.extrapolated[cell] ? 'visible' : 'hidden' }">
      <span class="badge caution">Extrapolated here</span>
    </div>
  </div>
</template>

<style scoped>
dd {
  margin-bottom: 4px;
  font-variant-numeric: tabular-nums;
}
</style>

<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import { imagesApi } from '../../src-core/contract/images.ts';
import type { Point } from '../../src-core/geometry/box.ts';
import type { ImageView } from '../../src-core/project/view.ts';
import { formatCount, formatNumber } from '../../src-core/units/format.ts';
import { describeScale } from '../../src-core/units/scale-text.ts';
import { haveSameShape, micrometreScale, micrometresPer, type Scale } from '../../src-core/units/scale.ts';
import { useWorkspace } from '../app/workspace.ts';
import { mayOutdate } from '../measure/measure.ts';
import NumberField from '../ui/NumberField.vue';
import SegmentedChoice from '../ui/SegmentedChoice.vue';
import SelectField from '../ui/SelectField.vue';
import { hasSquarePixels } from '../viewer/pixel-shape.ts';
import { useLayer, useTool, useViewer } from '../viewer/viewer.ts';

const { image } = defineProps<{ image: ImageView }>();
const workspace = useWorkspace();
const viewer = useViewer();

const METHODS = [
  { value: 'typed', label: 'Type pixel size' },
  { value: 'bar', label: 'Measure a scale bar' },
];
const UNITS = ['nm', 'µm', 'mm'].map((value) => ({ value, label: value }));

const method = ref('typed');
const length = ref<number | null>(null);
const height = ref<number | null>(null);
const unit = ref('µm');
const toSpecimen = ref(false);
const ends = shallowRef<Point[]>([]);

const siblings = computed(() => workspace.images.filter(({ specimenId }) => specimenId === image.specimenId));
const barPixels = computed(() =>
  ends.value.length === 2 ? Math.hypot(ends.value[1].x - ends.value[0].x, ends.value[1].y - ends.value[0].y) : 0,
);
const newScale = computed(() => {
  const factor = (micrometresPer(unit.value) ?? 1) / (method.value === 'bar' ? barPixels.value : 1);
  const [x, y] = [length.value, (method.value === 'typed' ? height.value : null) ?? length.value].map(
    (side) => (side ?? 0) * factor,
  );
  return x > 0 && y > 0 && Number.isFinite(x) ? micrometreScale(x, y) : null;
});

useTool(() =>
  method.value === 'bar'
    ? {
        drag: (from, to) => (ends.value = [from, to]),
        click: (point) => (ends.value = ends.value.length === 1 ? [ends.value[0], point] : [point]),
      }
    : null,
);
useLayer(() => {
  if (method.value !== 'bar') return [];
  const line = ends.value.length === 1 && viewer.cursor ? [ends.value[0], viewer.cursor] : ends.value;
  return [
    { kind: 'line', path: line.flatMap(({ x, y }) => [x, y]), colour: 'detection' },
    ...line.map((at) => ({ kind: 'symbol', at, symbol: 'plus', colour: 'detection' }) as const),
  ];
});

async function store(scale: Scale, source: string, images: readonly ImageView[]): Promise<void> {
  const reshaped = images.flatMap((each) => (haveSameShape(each.scene.scale, scale) ? [] : each.measurements));
  if (!(await mayOutdate(reshaped, 'Another shape of pixel'))) return;
  await workspace.act(imagesApi.setScale, { imageIds: images.map(({ id }) => id), scale, source });
  [length.value, height.value, ends.value] = [null, null, []];
}

async function apply(): Promise<void> {
  const source =
    method.value === 'bar'
      ? `a scale bar of ${length.value} ${unit.value} and ${formatNumber(barPixels.value, 4)} px`
      : 'typed in';
  if (newScale.value) await store(newScale.value, source, toSpecimen.value ? siblings.value : [image]);
}
</script>

<template>
  <form class="section" aria-label="Scale" @submit.prevent="apply">
    <h3>Scale</h3>
    <p v-if="image.calibration.scale.unit === 'px'" class="warning">
      The file has no scale. Set one, or results will be in pixels.
    </p>
    <template v-else>
      <p>
        <b>{{ describeScale(image.calibration.scale) }}</b><br /><span class="hint"
          >Source: {{ image.calibration.source }}</span
        >
      </p>
      <p v-if="!hasSquarePixels(image.calibration.scale)" class="note">
        These pixels are not square. They are drawn square, so shapes look stretched; all numbers use the true sides.
      </p>
      <div v-if="!image.calibration.confirmed" class="row warning">
        <span class="grow">Is this right? Some files hold the camera's pixel size instead.</span>
        <button
          type="button"
          class="primary"
          @click="store(image.calibration.scale, image.calibration.source, [image])"
        >
          Confirm
        </button>
      </div>
    </template>
    <SegmentedChoice v-model="method" label="How to set the scale" :choices="METHODS" />
    <p v-if="method === 'bar'" class="hint">
      {{
        barPixels
          ? `The line is ${formatNumber(barPixels, 4)} pixels long.`
          : 'Drag along the scale bar in the image, or click its two ends.'
      }}
    </p>
    <div class="row bottom">
      <NumberField
        v-model="length"
        class="grow"
        :label="method === 'bar' ? 'Length of the bar' : 'Pixel width'"
        :min="0"
      />
      <NumberField
        v-if="method === 'typed'"
        v-model="height"
        class="grow"
        label="Pixel height"
        :min="0"
        placeholder="the same"
      />
      <SelectField v-model="unit" label="Unit" :choices="UNITS" />
    </div>
    <label v-if="siblings.length > 1" class="row">
      <input v-model="toSpecimen" type="checkbox" />For all {{ formatCount(siblings.length, 'image') }} of this specimen
    </label>
    <button :disabled="!newScale">Set scale</button>
  </form>
</template>

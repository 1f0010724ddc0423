<script setup lang="ts">
import { computed, ref } from 'vue';
import { imagesApi } from '../../src-core/contract/images.ts';
import type { Plane } from '../../src-core/imaging/image-info.ts';
import type { ImageView } from '../../src-core/project/view.ts';
import { useWorkspace } from '../app/workspace.ts';
import { mayOutdate } from '../measure/measure.ts';
import SelectField from '../ui/SelectField.vue';

const { image } = defineProps<{ image: ImageView }>();
const workspace = useWorkspace();
/** Counted up to put the lists back when a change is declined. */
const declined = ref(0);

const numbered = (count: number): { value: number; label: string }[] =>
  Array.from({ length: count }, (_, value) => ({ value, label: `${value + 1} of ${count}` }));

const channels = computed(() => {
  const { channels: count, channelNames, colour } = image.info;
  const single = numbered(count).map(({ value }) => ({ value, label: channelNames[value] || `Channel ${value + 1}` }));
  return colour === 'grey' ? single : [{ value: null, label: 'All colours' }, ...single];
});

async function choose(change: Partial<Plane>): Promise<void> {
  if ('channel' in change || (await mayOutdate(image.measurements, 'Another plane'))) {
    await workspace.act(imagesApi.setPlane, { imageId: image.id, plane: { ...image.plane, ...change } });
  } else {
    declined.value++;
  }
}
</script>

<template>
  <div v-if="image.info.channels * image.info.zSlices * image.info.timePoints > 1" :key="declined" class="row">
    <SelectField
      v-if="image.info.channels > 1"
      class="grow"
      label="Channel"
      :choices="channels"
      :model-value="image.plane.channel ?? channels[0].value"
      @update:model-value="choose({ channel: $event })"
    />
    <SelectField
      v-if="image.info.zSlices > 1"
      class="grow"
      label="Slice"
      :choices="numbered(image.info.zSlices)"
      :model-value="image.plane.z"
      @update:model-value="choose({ z: $event })"
    />
    <SelectField
      v-if="image.info.timePoints > 1"
      class="grow"
      label="Time point"
      :choices="numbered(image.info.timePoints)"
      :model-value="image.plane.time"
      @update:model-value="choose({ time: $event })"
    />
  </div>
</template>

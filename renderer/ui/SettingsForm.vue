<script setup lang="ts">
import { computed } from 'vue';
import type { Control, Settings } from '../../src-core/analysis/controls.ts';
import SettingControl from './SettingControl.vue';

/** `resolved` holds the values that automatic settings came to. */
const { controls } = defineProps<{ controls: readonly Control[]; lengthUnit?: string; resolved?: Settings }>();
const settings = defineModel<Settings>({ required: true });

const groups = computed(() =>
  [false, true].map((expert) => controls.filter((control) => Boolean(control.expert) === expert)),
);
</script>

<template>
  <template v-for="(group, expert) in groups" :key="expert">
    <component :is="expert ? 'details' : 'div'" v-if="group.length > 0">
      <summary v-if="expert">More options</summary>
      <div class="stack">
        <SettingControl
          v-for="control in group"
          :key="control.key"
          :control
          :length-unit
          :resolved="resolved?.[control.key]"
          :model-value="settings[control.key] ?? null"
          @update:model-value="settings = { ...settings, [control.key]: $event }"
        />
      </div>
    </component>
  </template>
</template>

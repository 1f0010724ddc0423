<script setup lang="ts">
import { computed } from 'vue';
import ModalDialog from '../ui/ModalDialog.vue';
import { activeShortcuts } from './shortcuts.ts';
import { useWorkspace } from './workspace.ts';

const workspace = useWorkspace();
const shortcuts = computed(() =>
  [...activeShortcuts].map(({ keys, label }) => ({
    label,
    keys: keys.length > 3 ? [`${keys[0]} … ${keys.at(-1)}`] : keys,
  })),
);
</script>

<template>
  <ModalDialog title="Help and shortcuts" wide>
    <div class="columns">
      <div class="stack">
        <h3>How Crofton works</h3>
        <p>
          The machine detects everything in the image. You check a small random sample, and your corrections are scaled
          up to the whole. The result is unbiased for what you would have counted yourself, however poor the detection.
        </p>
        <p>
          The <b>95% interval</b> covers the error of checking only a sample. The <b>CE</b> is the standard error
          divided by the estimate. Neither covers a mistake that you would make everywhere, or the variation between
          specimens.
        </p>
        <p>Settle the region and the detection before you draw the grid: changing either needs a new grid.</p>
        <p>There is no Save button. Each action is stored at once, and goes on the audit trail.</p>
        <p class="hint">Crofton {{ workspace.view?.version }}, MIT licence. Nothing leaves this computer.</p>
      </div>
      <div class="stack">
        <h3>Keys on this page</h3>
        <dl class="facts">
          <template v-for="{ keys, label } in shortcuts" :key="label">
            <dt class="row">
              <kbd v-for="key in keys" :key="key">{{ key }}</kbd>
            </dt>
            <dd>{{ label }}</dd>
          </template>
        </dl>
        <h3>In an image</h3>
        <p>
          Drag to pan and scroll to zoom. From the keyboard, the arrow keys move the image under a crosshair (finely
          with
          <kbd>Alt</kbd>), and <kbd>Space</kbd> clicks there.
        </p>
      </div>
    </div>
  </ModalDialog>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 28px;
}
</style>

<script setup lang="ts">
import { Archive, Link } from '@lucide/vue';
import { computed } from 'vue';
import { recordApi } from '../../src-core/contract/record.ts';
import { formatCount } from '../../src-core/units/format.ts';
import { useNotices } from '../app/notices.ts';
import { useWorkspace } from '../app/workspace.ts';
import { fileDialogs } from '../files/host.ts';
import { relinkImages } from './relink.ts';

const workspace = useWorkspace();
const missing = computed(() => workspace.images.filter((image) => image.missing).length);

async function pack(): Promise<void> {
  const [path] = await fileDialogs().chooseToOpen({ title: 'Where to put the packed project', choose: 'folder' });
  if (path) useNotices().succeed(`Packed as ${await workspace.act(recordApi.pack, { path }, 'Packing')}`);
}
</script>

<template>
  <section class="card stack tight" aria-label="Files">
    <h2>Files</h2>
    <p class="code">{{ workspace.project?.path }}</p>
    <p class="muted">
      Images are linked, not copied. To archive or hand on the project, pack it with its images into one folder.
    </p>
    <p v-if="missing > 0" class="warning">{{ formatCount(missing, 'image') }} cannot be found.</p>
    <div class="row">
      <button :disabled="workspace.project?.blind" @click="pack"><Archive />Pack with images</button>
      <button :disabled="missing === 0" @click="relinkImages"><Link />Find moved images</button>
    </div>
  </section>
</template>

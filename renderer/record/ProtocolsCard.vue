<script setup lang="ts">
import { ref } from 'vue';
import { protocolsApi } from '../../src-core/contract/record.ts';
import { findDetector, findProbe } from '../../src-core/features.ts';
import type { Protocol } from '../../src-core/record/records.ts';
import { formatCount, formatPercent } from '../../src-core/units/format.ts';
import { useNotices } from '../app/notices.ts';
import { useWorkspace } from '../app/workspace.ts';
import { fileDialogs } from '../files/host.ts';
import { useMeasure } from '../measure/measure.ts';

const workspace = useWorkspace();
const measure = useMeasure();
const notices = useNotices();
const name = ref('');
const sameGrid = ref(true);

function describe({ detector, probe, design, unit, wantedCe }: Protocol): string {
  const grid = design
    ? findProbe(probe).describe(design, unit)
    : `${findProbe(probe).label} for a CE of ${formatPercent(wantedCe)}`;
  return `${detector ? findDetector(detector.name).label : 'By hand'}. ${grid}.`;
}

async function save(): Promise<void> {
  if (!measure.image) return;
  const request = {
    imageId: measure.image.id,
    target: measure.target,
    name: name.value,
    sameGrid: sameGrid.value && measure.survey !== null,
  };
  await workspace.act(protocolsApi.save, request);
  name.value = '';
}

async function apply(protocol: Protocol): Promise<void> {
  const { imageIds, problems } = await workspace.act(
    protocolsApi.apply,
    { name: protocol.name },
    'Applying the protocol',
  );
  notices.complain(...problems);
  if (imageIds.length > 0) notices.succeed(`${formatCount(imageIds.length, 'image')} ready for review.`);
  else if (problems.length === 0) notices.succeed('There are no new images to apply it to.');
}

async function exportFile(protocol: Protocol): Promise<void> {
  const path = await fileDialogs().chooseToSave({
    title: 'Export the protocol',
    name: protocol.name,
    extension: 'json',
  });
  if (!path) return;
  await workspace.act(protocolsApi.export, { name: protocol.name, path });
  notices.succeed(`Saved ${path}`);
}

async function importFile(): Promise<void> {
  const [path] = await fileDialogs().chooseToOpen({ title: 'Import a protocol', extensions: ['json'], choose: 'file' });
  if (path) await workspace.act(protocolsApi.import, { path });
}
</script>

<template>
  <section class="card stack" aria-label="Protocols">
    <div class="row">
      <div class="stack tight grow">
        <h2>Protocols</h2>
        <p class="muted">
          A protocol holds the channel, detection settings, grid and marker classes of a study, to apply to new images.
        </p>
      </div>
      <button @click="importFile">Import</button>
    </div>
    <table v-if="workspace.project?.protocols.length">
      <tbody>
        <tr v-for="protocol in workspace.project.protocols" :key="protocol.name">
          <td>
            <b>{{ protocol.name }}</b>
          </td>
          <td class="muted">{{ describe(protocol) }}</td>
          <td class="actions">
            <button @click="exportFile(protocol)">Export</button>
            <button class="primary" @click="apply(protocol)">Apply to new images</button>
          </td>
        </tr>
      </tbody>
    </table>
    <form v-if="measure.image && measure.measurement" class="row bottom" @submit.prevent="save">
      <label class="field grow">
        <span>Save the settings for {{ measure.target }} in {{ measure.image.name }} as</span>
        <input v-model="name" placeholder="name of the protocol" maxlength="200" />
      </label>
      <label
        v-if="measure.survey"
        class="row choice"
        title="Otherwise each image gets a grid of its own, for the same CE."
      >
        <input v-model="sameGrid" type="checkbox" />Same grid spacing for all
      </label>
      <button :disabled="!name.trim()">Save protocol</button>
    </form>
    <p v-else class="hint">Measure one image on the Measure page, then come back to save its settings.</p>
  </section>
</template>

<style scoped>
.choice {
  min-height: 30px;
}
</style>

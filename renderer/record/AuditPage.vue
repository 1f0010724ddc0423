<script setup lang="ts">
import { Download } from '@lucide/vue';
import { reactive } from 'vue';
import { auditApi } from '../../src-core/contract/audit.ts';
import { useNotices } from '../app/notices.ts';
import { useWorkspace } from '../app/workspace.ts';
import { fileDialogs } from '../files/host.ts';
import SelectField from '../ui/SelectField.vue';
import SidePanelLayout from '../ui/SidePanelLayout.vue';
import EventTable from './EventTable.vue';
import { useAuditOverview } from './use-audit-overview.ts';
import VerifyPanel from './VerifyPanel.vue';

const workspace = useWorkspace();
const { sessions, operators, actions } = useAuditOverview();
const filter = reactive({ text: '', operator: '', action: '', session: '' });
const ALL = { value: '', label: 'All' };

async function exportAs(extension: string): Promise<void> {
  const path = await fileDialogs().chooseToSave({
    title: 'Export the audit trail',
    name: `${workspace.project?.name} audit trail`,
    extension,
  });
  if (!path) return;
  await workspace.act(auditApi.export, { filter, path });
  useNotices().succeed(`Saved ${path}`);
}
</script>

<template>
  <SidePanelLayout
    title="Audit trail"
    introduction="Each event's hash covers the one before, so none can be changed unnoticed."
  >
    <div class="document"><EventTable :filter /></div>
    <template #panel>
      <VerifyPanel />
      <div class="section">
        <h3>Filter</h3>
        <label class="field"
          ><span>Words</span><input v-model="filter.text" type="search" placeholder="such as an image's name"
        /></label>
        <div class="row">
          <SelectField v-model="filter.operator" class="grow" label="Operator" :choices="[ALL, ...operators]" />
          <SelectField v-model="filter.action" class="grow" label="Action" :choices="[ALL, ...actions]" />
        </div>
        <SelectField v-model="filter.session" label="Session" :choices="[ALL, ...sessions]" />
        <div class="row">
          <button class="grow" @click="exportAs('csv')"><Download />Export CSV</button>
          <button class="grow" @click="exportAs('json')"><Download />Export JSON</button>
        </div>
      </div>
    </template>
  </SidePanelLayout>
</template>

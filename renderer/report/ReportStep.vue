<script setup lang="ts">
import { Download } from '@lucide/vue';
import { onUnmounted } from 'vue';
import { REPORT_FORMATS, reportsApi, type ReportFormat } from '../../src-core/contract/reports.ts';
import { useNotices } from '../app/notices.ts';
import { useWorkspace } from '../app/workspace.ts';
import { fileDialogs } from '../files/host.ts';
import { useAuditOverview } from '../record/use-audit-overview.ts';
import SelectField from '../ui/SelectField.vue';
import { useReport } from './report.ts';

const workspace = useWorkspace();
const report = useReport();
const { sessions } = useAuditOverview();
onUnmounted(() => (report.session = ''));

async function save(extension: ReportFormat, label: string): Promise<void> {
  const path = await fileDialogs().chooseToSave({ title: label, name: workspace.project?.name ?? 'Report', extension });
  if (!path) return;
  await workspace.act(reportsApi.write, { path, session: report.session }, 'Writing the report');
  useNotices().succeed(`Saved ${path}`);
}
</script>

<template>
  <p class="muted">
    The report holds every result with its pictures and parameters, the methods, and a summary of the audit trail.
  </p>
  <SelectField
    v-model="report.session"
    label="Session"
    :choices="[{ value: '', label: 'The whole project' }, ...sessions]"
  />
  <button
    v-for="({ extension, label }, i) in REPORT_FORMATS"
    :key="extension"
    :class="{ primary: i === 0 }"
    @click="save(extension, label)"
  >
    <Download />{{ label }}
  </button>
</template>

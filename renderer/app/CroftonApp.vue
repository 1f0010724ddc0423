<script setup lang="ts">
import { onMounted, onUnmounted, watch, watchEffect } from 'vue';
import FilePicker from '../files/FilePicker.vue';
import { connectHost } from '../files/host.ts';
import ConfirmDialog from '../ui/ConfirmDialog.vue';
import { useNotices } from './notices.ts';
import NoticeStack from './NoticeStack.vue';
import { usePages } from './pages.ts';
import { runShortcut } from './shortcuts.ts';
import TopBar from './TopBar.vue';
import WelcomePage from './WelcomePage.vue';
import { useWorkspace } from './workspace.ts';

const workspace = useWorkspace();
const pages = usePages();

onMounted(() => {
  window.addEventListener('keydown', runShortcut);
  connectHost();
  return workspace.refresh();
});
onUnmounted(() => window.removeEventListener('keydown', runShortcut));
watch(() => pages.name, useNotices().dismissProblems);
watchEffect(() => (document.title = workspace.project ? `${workspace.project.name} – Crofton` : 'Crofton'));
</script>

<template>
  <div v-if="workspace.view" class="app">
    <div>
      <TopBar />
      <p v-if="workspace.project?.readOnly" class="warning" role="status">
        You can look, verify and report, but change nothing: {{ workspace.project.readOnly }}
      </p>
    </div>
    <main>
      <component :is="pages.page.component" v-if="workspace.project" :key="workspace.project.path + pages.name" />
      <WelcomePage v-else />
    </main>
  </div>
  <FilePicker />
  <ConfirmDialog />
  <NoticeStack />
</template>

<style scoped>
.app {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  height: 100%;
}

main {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
}
</style>

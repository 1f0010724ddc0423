<script setup lang="ts">
import { CircleHelp, Moon, Sun, X } from '@lucide/vue';
import { ref } from 'vue';
import OperatorButton from '../record/OperatorButton.vue';
import IconButton from '../ui/IconButton.vue';
import HelpDialog from './HelpDialog.vue';
import logo from './logo.svg';
import { PAGES, usePages } from './pages.ts';
import { closeProject } from './project-actions.ts';
import { useShortcuts } from './shortcuts.ts';
import { theme, toggleTheme } from './theme.ts';
import { useWorkspace } from './workspace.ts';

const workspace = useWorkspace();
const pages = usePages();
const helpShown = ref(false);

useShortcuts([{ keys: ['?', 'F1'], label: 'Show this help', run: () => (helpShown.value = true) }]);
</script>

<template>
  <header class="row">
    <div class="row project">
      <img :src="logo" alt="" width="24" height="24" />
      <h1 class="truncate" :title="workspace.project?.path">{{ workspace.project?.name ?? 'Crofton' }}</h1>
      <IconButton v-if="workspace.project" :icon="X" label="Close project" @click="closeProject" />
    </div>
    <nav v-if="workspace.project" aria-label="Pages">
      <button
        v-for="{ name, revealing } in PAGES"
        :key="name"
        class="quiet"
        :disabled="revealing && workspace.project.blind"
        :aria-current="name === pages.name ? 'page' : undefined"
        @click="pages.name = name"
      >
        {{ name }}
      </button>
    </nav>
    <span class="grow" />
    <span v-if="workspace.project?.blind" class="badge caution">blind</span>
    <OperatorButton />
    <IconButton :icon="theme === 'dark' ? Sun : Moon" label="Switch between light and dark" @click="toggleTheme" />
    <IconButton :icon="CircleHelp" label="Help and shortcuts" @click="helpShown = true" />
    <HelpDialog v-if="helpShown" @close="helpShown = false" />
  </header>
</template>

<style scoped>
header {
  height: 44px;
  padding: 0 8px 0 12px;
  border-bottom: 1px solid var(--line);
  background: var(--surface);
}

.project {
  flex: none;
  width: 212px;
}

h1 {
  font-size: 14px;
}

nav {
  display: flex;
  gap: 2px;
  white-space: nowrap;
}
</style>

<script setup lang="ts">
import { FilePlus, FolderOpen, GraduationCap } from '@lucide/vue';
import { workspaceApi } from '../../src-core/contract/workspace.ts';
import { chooseNewProject, chooseProject, openProject } from './project-actions.ts';
import { useWorkspace } from './workspace.ts';

const workspace = useWorkspace();
</script>

<template>
  <div class="document">
    <div class="stack welcome">
      <h2>Count, measure, and know how sure you are</h2>
      <p class="muted lead">
        Crofton detects everything in your images. You check a small random sample, and get an unbiased estimate with
        its error bar and a record of how it was made.
      </p>
      <div class="choices">
        <button @click="workspace.act(workspaceApi.openExample, {}, 'Building the example')">
          <GraduationCap /><b>Open the example</b><span class="hint">Real and practice images, ready to review</span>
        </button>
        <button @click="chooseNewProject">
          <FilePlus /><b>New project</b><span class="hint">Start from your own images</span>
        </button>
        <button @click="chooseProject">
          <FolderOpen /><b>Open project</b><span class="hint">Go on where you left off</span>
        </button>
      </div>
      <section v-if="workspace.view?.recent.length" class="card stack tight">
        <h3>Recent projects</h3>
        <button
          v-for="{ name, path, missing } in workspace.view.recent"
          :key="path"
          class="item"
          :disabled="missing"
          @click="openProject(path)"
        >
          <b>{{ name }}</b>
          <span class="hint truncate grow">{{ path }}</span>
          <span v-if="missing" class="badge">not found</span>
        </button>
      </section>
    </div>
  </div>
</template>

<style scoped>
.welcome {
  gap: 20px;
  width: min(700px, 100%);
  margin: 9vh auto 0;
}

h2 {
  font-size: 26px;
  letter-spacing: -0.02em;
}

.lead {
  font-size: 15px;
}

.choices {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: var(--gap);
}

.choices button {
  flex-direction: column;
  align-items: flex-start;
  justify-content: flex-start;
  padding: 16px;
  border-color: var(--line);
  border-radius: 8px;
  font-weight: 400;
  text-align: left;
}

.choices .lucide {
  width: 24px;
  height: 24px;
  color: var(--accent);
}
</style>

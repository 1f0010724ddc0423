<script setup lang="ts">
import { ShieldCheck } from '@lucide/vue';
import { ref, shallowRef } from 'vue';
import { auditApi, type Verification } from '../../src-core/contract/audit.ts';
import { formatCount } from '../../src-core/units/format.ts';
import { useWorkspace } from '../app/workspace.ts';

const workspace = useWorkspace();
const earlierHead = ref('');
const verification = shallowRef<Verification | null>(null);

async function verify(): Promise<void> {
  verification.value = null;
  verification.value = await workspace.act(
    auditApi.verify,
    { head: earlierHead.value.trim() || undefined },
    'Verifying',
  );
}
</script>

<template>
  <div>
    <p>{{ formatCount(workspace.project?.events ?? 0, 'event') }}, with the head:</p>
    <p class="code">{{ workspace.project?.head }}</p>
  </div>
  <label class="field"
    ><span>Head printed in an earlier report</span
    ><input v-model="earlierHead" placeholder="optional" spellcheck="false"
  /></label>
  <button class="primary" @click="verify"><ShieldCheck />Verify the project</button>
  <p v-if="verification?.ok" class="note" role="status">
    Verified: the trail is whole, the images are unchanged, and
    {{ formatCount(verification.resultsReplayed, 'result') }} recomputed to the same values.
  </p>
  <p v-for="problem in verification?.problems" :key="problem" class="warning" role="alert">{{ problem }}</p>
</template>

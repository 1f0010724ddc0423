<script setup lang="ts">
import type { SurveyView } from '../../src-core/project/view.ts';

defineProps<{ survey: SurveyView }>();
</script>

<template>
  <div hidden />
</template>

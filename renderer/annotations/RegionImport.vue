<script setup lang="ts">
import type { ImageView } from '../../src-core/project/view.ts';

defineProps<{ image: ImageView }>();
</script>

<template>
  <div hidden />
</template>

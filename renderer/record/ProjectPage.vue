<script setup lang="ts">
import BlindCard from './BlindCard.vue';
import FilesCard from './FilesCard.vue';
import ProtocolsCard from './ProtocolsCard.vue';
import SignOffCard from './SignOffCard.vue';
</script>

<template>
  <div class="document">
    <ProtocolsCard />
    <BlindCard />
    <SignOffCard />
    <FilesCard />
  </div>
</template>

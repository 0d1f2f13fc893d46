<script setup lang="ts">
import config from "virtual:envcodec";
import { summary } from "../shown";

const { data } = await useFetch("/api/status");
const inBrowser = ref<string>();
onMounted(() => {
  inBrowser.value = summary(config);
});
</script>

<template>
  <p id="server">{{ data?.fingerprint }}</p>
  <p id="rendered">{{ summary(config) }}</p>
  <p v-if="inBrowser" id="browser">{{ inBrowser }}</p>
</template>

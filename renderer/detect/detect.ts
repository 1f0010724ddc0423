import { defineStore } from 'pinia';
import { ref } from 'vue';

/** Which tool has the Detect step: `settings` is the detector's form with its preview, and other tools use their own names. */
export const useDetect = defineStore('detect', () => ({ mode: ref('settings') }));

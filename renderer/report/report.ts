import { defineStore } from 'pinia';
import { ref } from 'vue';

/** The session that the report is about; empty for the whole project. */
export const useReport = defineStore('report', () => ({ session: ref('') }));

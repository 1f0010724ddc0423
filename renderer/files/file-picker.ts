import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { OpenRequest, SaveRequest } from '../../src-core/contract/desktop.ts';

export type PickerRequest = OpenRequest | (SaveRequest & { readonly choose: 'save' });

/** The browser's file dialogs: `FilePicker.vue` shows the pending request and answers it. */
export const useFilePicker = defineStore('file-picker', () => {
  const pending = shallowRef<{ request: PickerRequest; answer: (paths: string[]) => void } | null>(null);
  const lastFolder = shallowRef<string>();

  async function ask(request: PickerRequest): Promise<string[]> {
    const paths = await new Promise<string[]>((answer) => (pending.value = { request, answer }));
    pending.value = null;
    return paths;
  }

  return {
    pending,
    lastFolder,
    chooseToOpen: (request: OpenRequest) => ask(request),
    chooseToSave: async (request: SaveRequest) => (await ask({ ...request, choose: 'save' })).at(0) ?? null,
  };
});

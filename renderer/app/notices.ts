import { defineStore } from 'pinia';
import { ref } from 'vue';
import { messageOf } from '../../src-core/errors.ts';

export interface Notice {
  readonly id: number;
  readonly tone: 'success' | 'problem';
  readonly lines: readonly string[];
}

const SUCCESS_SHOWN_MS = 5000;

/** Messages at the foot of the window. A problem stays until it is dismissed or mended, or the page is left. */
export const useNotices = defineStore('notices', () => {
  const notices = ref<Notice[]>([]);
  const refusals = new Map<string, string>();
  let nextId = 0;

  function dismiss(id: number): void {
    notices.value = notices.value.filter((notice) => notice.id !== id);
  }

  function add(tone: Notice['tone'], lines: readonly string[]): number {
    const others = notices.value.filter((notice) => notice.lines.join() !== lines.join());
    notices.value = [...others.slice(-2), { id: nextId, tone, lines }];
    return nextId++;
  }

  function succeed(text: string): void {
    const id = add('success', [text]);
    setTimeout(() => dismiss(id), SUCCESS_SHOWN_MS);
  }

  function complain(...lines: readonly string[]): void {
    if (lines.length > 0) add('problem', lines);
  }

  /** A cancelled job is no problem. */
  function report(error: unknown): void {
    if (!(error instanceof DOMException && error.name === 'AbortError')) complain(messageOf(error));
  }

  /** A success takes away the notice of the last refusal under the same name. */
  async function attempt<T>(name: string, work: Promise<T>): Promise<T> {
    try {
      const outcome = await work;
      notices.value = notices.value.filter(({ lines }) => lines.join() !== refusals.get(name));
      return outcome;
    } catch (error) {
      refusals.set(name, messageOf(error));
      throw error;
    }
  }

  function dismissProblems(): void {
    notices.value = notices.value.filter(({ tone }) => tone !== 'problem');
  }

  return { notices, attempt, dismiss, dismissProblems, succeed, complain, report };
});

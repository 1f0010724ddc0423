import { computed, type ComputedRef } from 'vue';
import { isInputError } from '../../src-core/errors.ts';

/** What a form gives so far: its value, or the reason why there is none. Both are null while it is incomplete. */
export function useAttempt<T>(compute: () => T | null): ComputedRef<{ value: T | null; problem: string | null }> {
  return computed(() => {
    try {
      return { value: compute(), problem: null };
    } catch (error) {
      if (!isInputError(error)) throw error;
      return { value: null, problem: error.message };
    }
  });
}

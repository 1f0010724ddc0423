import { ref, shallowRef, watch, type Ref, type ShallowRef } from 'vue';
import type { z } from 'zod';
import type { Operation } from '../../src-core/contract/operation.ts';
import { messageOf } from '../../src-core/errors.ts';
import { call } from './client.ts';

export interface Query<Output> {
  /** The latest answer. It stays while the next one is on its way. */
  readonly data: ShallowRef<Output | null>;
  readonly error: Ref<string | null>;
  readonly loading: Ref<boolean>;
}

/** Keeps the answer to a request up to date with its input; null asks nothing. One request runs at a time, and the newest input wins. */
export function useQuery<Schema extends z.ZodType, Output>(
  operation: Operation<Schema, Output>,
  input: () => z.input<Schema> | null,
): Query<Output> {
  const data = shallowRef<Output | null>(null);
  const error = ref<string | null>(null);
  const loading = ref(false);
  const currentKey = (): string => JSON.stringify(input());

  async function load(key: string): Promise<void> {
    if (key === 'null') [data.value, error.value] = [null, null];
    if (key === 'null' || loading.value) return;
    loading.value = true;
    const outcome = await call(operation, JSON.parse(key) as z.input<Schema>).then(
      (output) => ({ output, failure: null }),
      (failure: unknown) => ({ output: null, failure: messageOf(failure) }),
    );
    loading.value = false;
    if (currentKey() !== key) return load(currentKey());
    [data.value, error.value] = [outcome.output, outcome.failure];
  }

  watch(currentKey, load, { immediate: true });
  return { data, error, loading };
}

import { stat } from 'node:fs/promises';
import type { ImageSource } from '../readers/reader.ts';
import { splitSeriesPath } from '../readers/series.ts';

const KEPT = 16;

/** Remembers the latest few measurements of whole images until their files change, so that a preview need not wait. */
export function rememberPerImage<Request extends { source: ImageSource }, Value>(
  measure: (request: Request, signal?: AbortSignal) => Promise<Value>,
): typeof measure {
  const remembered = new Map<string, { value: Value }>();
  return async (request, signal) => {
    // The reader has the better message for a file that is gone.
    const file = await stat(splitSeriesPath(request.source.path).file).catch(() => null);
    const key = JSON.stringify([request, file?.size, file?.mtimeMs]);
    const entry = remembered.get(key) ?? { value: await measure(request, signal) };
    remembered.set(key, entry);
    for (const oldest of [...remembered.keys()].slice(0, -KEPT)) remembered.delete(oldest);
    return entry.value;
  };
}

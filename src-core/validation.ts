import type { z } from 'zod';
import { InputError } from './errors.ts';

/** Checks outside input. A refinement's message is a whole sentence and stands alone; other faults name the field. */
export function parseInput<T>(schema: z.ZodType<T>, value: unknown, what: string): T {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  if (issue.message.endsWith('.')) throw new InputError(issue.message);
  const field = issue.path.length > 0 ? ` at "${issue.path.join('.')}"` : '';
  throw new InputError(`${what} is not valid${field} (${issue.message}).`);
}

import { z } from 'zod';

/** One kind of record in a project. A released kind may only gain fields that have a default. */
export interface Kind<T> {
  /** As error messages name it. */
  readonly name: string;
  readonly schema: z.ZodType<T>;
  /** The record under which this one is listed. */
  parent?(value: T): string | null;
}

export function defineKind<T>(name: string, schema: z.ZodType<T>, parent?: (value: T) => string | null): Kind<T> {
  return { name, schema, parent };
}

export type RecordOf<K> = K extends Kind<infer T> ? T : never;

/** A name that a user types. */
export const nameSchema = z
  .string()
  .trim()
  .min(1, 'A name cannot be empty.')
  .max(200, 'A name can have at most 200 characters.');

import { z } from 'zod';
import type { AuditEvent } from '../audit/event.ts';
import { operation } from './operation.ts';
import { nothing, pathSchema } from './workspace.ts';

export interface Verification {
  readonly ok: boolean;
  readonly events: number;
  readonly resultsReplayed: number;
  readonly head: string;
  readonly problems: readonly string[];
}

export interface ActionCount {
  readonly action: string;
  readonly count: number;
}

/** One operator's work during one opening of the project. */
export interface SessionSummary {
  readonly session: string;
  readonly operator: string;
  readonly start: string;
  readonly end: string;
  readonly count: number;
}

/** An empty string lets every event through. */
export const eventFilterSchema = z.object({
  text: z.string().default(''),
  operator: z.string().default(''),
  action: z.string().default(''),
  session: z.string().default(''),
});
export type EventFilter = z.infer<typeof eventFilterSchema>;

export const headSchema = z
  .string()
  .transform((text) => text.replace(/\s/g, '').toLowerCase())
  .refine((text) => /^[0-9a-f]{64}$/.test(text), 'A head is 64 characters from 0 to 9 and a to f.');

export const auditApi = {
  /** Newest first, from just below the event `before`. `head` only makes the request a new one when the project has changed. */
  events: operation(
    'audit.events',
    z.object({
      filter: eventFilterSchema,
      before: z.int().optional(),
      limit: z.int().min(1).max(500),
      head: z.string().optional(),
    }),
  ).gives<Omit<AuditEvent, 'changes'>[]>(),
  changes: operation('audit.changes', z.object({ seq: z.int() })).gives<string>(),
  overview: operation('audit.overview', nothing).gives<{ sessions: SessionSummary[]; actions: ActionCount[] }>(),
  /** To .csv or .json. */
  export: operation('audit.export', z.object({ filter: eventFilterSchema, path: pathSchema })).gives(),
  verify: operation('audit.verify', z.object({ head: headSchema.optional() })).givesAsJob<Verification>(),
};

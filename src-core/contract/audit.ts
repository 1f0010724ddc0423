import { z } from 'zod';
import type { AuditEvent } from '../audit/event.ts';
import { operation } from './operation.ts';
import { nothing } from './workspace.ts';

export interface Verification {
  readonly ok: boolean;
  readonly events: number;
  readonly resultsReplayed: number;
  readonly head: string;
  readonly problems: readonly string[];
}

export const auditApi = {
  /** Newest first, from just below the event `before`. */
  events: operation('audit.events', z.object({ before: z.int().optional(), limit: z.int().min(1).max(500) })).gives<
    AuditEvent[]
  >(),
  verify: operation('audit.verify', nothing).givesAsJob<Verification>(),
};

import { z } from 'zod';
import { settingsSchema } from '../analysis/controls.ts';
import { defineKind, nameSchema } from '../project/kind.ts';

/** Under the id of its specimen, which is locked for as long as this exists. */
export const SignOffs = defineKind('sign-off', z.object({ operator: z.string(), event: z.int() }));

/** Exists, under `BLINDING_ID`, while the project is blind. The seed gives the codes and the order. */
export const Blindings = defineKind('blinding', z.object({ seed: z.int() }));
export const BLINDING_ID = 'project';

/** The settings of a study, to apply to new images. */
export const protocolSchema = z.object({
  name: nameSchema,
  /** Null for the default channel. */
  channel: z.int().nonnegative().nullable().default(null),
  /** The unit of the lengths in the settings and the design. An image must be calibrated in the same. */
  unit: z.string(),
  /** Null for counting by hand. */
  detector: z.object({ name: z.string(), version: z.int(), settings: settingsSchema }).nullable(),
  probe: z.string(),
  /** Null to have a grid proposed for each image, from `wantedCe`. */
  design: settingsSchema.nullable(),
  wantedCe: z.number().positive(),
  classes: z.array(nameSchema).min(1).default(['All']),
});
export type Protocol = z.infer<typeof protocolSchema>;

/** Under its name. */
export const Protocols = defineKind('protocol', protocolSchema);

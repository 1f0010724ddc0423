import { z } from 'zod';
import { nameSchema } from '../project/kind.ts';
import { targetSchema } from '../survey/targets.ts';
import { oneImage, type BatchOutcome } from './images.ts';
import { operation } from './operation.ts';
import { nothing, pathSchema } from './workspace.ts';

const oneSpecimen = z.object({ specimenId: z.string() });
const atPath = z.object({ path: pathSchema });
const oneProtocol = z.object({ name: nameSchema });

export const reasonSchema = z.string().trim().min(1, 'A reason is needed for the record.').max(1000);

export const recordApi = {
  signOff: operation('specimens.signOff', oneSpecimen).gives(),
  reopen: operation('specimens.reopen', oneSpecimen.extend({ reason: reasonSchema })).gives(),
  blind: operation('project.blind', nothing).gives(),
  unblind: operation('project.unblind', z.object({ reason: reasonSchema })).gives(),
  /** Looks in the folder for the images whose files are missing. */
  relink: operation('project.relink', atPath).givesAsJob<BatchOutcome>(),
  /** Into a new folder inside the one given. It gives the path of the packed project. */
  pack: operation('project.pack', atPath).givesAsJob<string>(),
};

export const protocolsApi = {
  /** From the detection and grid of an image. Without `sameGrid`, each image gets a grid proposed for the same CE. */
  save: operation(
    'protocols.save',
    oneImage.extend({ name: nameSchema, target: targetSchema, sameGrid: z.boolean() }),
  ).gives(),
  /** To every image on which work for its target has not begun. */
  apply: operation('protocols.apply', oneProtocol).givesAsJob<BatchOutcome>(),
  import: operation('protocols.import', atPath).gives<string>(),
  export: operation('protocols.export', oneProtocol.extend(atPath.shape)).gives(),
};

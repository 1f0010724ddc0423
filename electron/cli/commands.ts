import { areaCommands } from './commands/area.ts';
import { booleanCommands } from './commands/boolean.ts';
import { classifierCommands } from './commands/classifier.ts';
import { countCommands } from './commands/count.ts';
import { curveCommands } from './commands/curves.ts';
import { demoCommands } from './commands/demo.ts';
import { designCommands } from './commands/design.ts';
import { groupCommands } from './commands/groups.ts';
import { infoCommands } from './commands/info.ts';
import { mapCommands } from './commands/map.ts';
import { openCommands } from './commands/open.ts';
import { probeCommands } from './commands/probes.ts';
import { projectCommands } from './commands/project.ts';
import { samplingCommands } from './commands/sampling.ts';
import { sectionCommands } from './commands/sections.ts';
import { segmentCommands } from './commands/segment.ts';
import { serveCommands } from './commands/serve.ts';
import type { CommandGroup } from './options.ts';

export const COMMAND_GROUPS: readonly CommandGroup[] = [
  openCommands,
  serveCommands,
  demoCommands,
  infoCommands,
  segmentCommands,
  countCommands,
  curveCommands,
  areaCommands,
  designCommands,
  sectionCommands,
  samplingCommands,
  groupCommands,
  probeCommands,
  booleanCommands,
  mapCommands,
  classifierCommands,
  projectCommands,
];

import { Option, type Command } from 'commander';
import { InputError } from '../../src-core/errors.ts';
import { PLACED_ONCE, placementSchema, type Placement, type Repetition } from '../../src-core/placement/placements.ts';
import { positiveInteger } from './options.ts';

export interface PlacementOptions {
  readonly placement?: Placement;
  readonly points?: number;
}

export function addPlacementOptions(command: Command): Command {
  return command
    .option('--points <n>', 'place the grid this many times, and average', positiveInteger)
    .addOption(
      new Option('--placement <name>', 'the point set that the placements follow (default: optimal)').choices(
        placementSchema.options,
      ),
    );
}

/** The keys of a design that these options set. */
export function placementOf({ placement, points }: PlacementOptions): Omit<Repetition, 'axes'> {
  if (placement && placement !== 'random' && !points) throw new InputError(`--placement ${placement} needs --points.`);
  return { placements: points ?? PLACED_ONCE.placements, placement: placement ?? PLACED_ONCE.placement };
}

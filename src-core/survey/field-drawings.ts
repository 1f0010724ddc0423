import { inflate, type Box } from '../geometry/box.ts';
import { CLASS_COLOURS, type Colour, type Drawing } from '../report/drawing.ts';
import type { Mark } from './marks.ts';
import type { Field } from './probe.ts';
import type { Target } from './targets.ts';

/** The field with a guard area around it, in which to see where a particle ends. */
export function fieldView({ bounds }: Field): Box {
  return inflate(bounds, Math.max(0.25 * Math.max(bounds.width, bounds.height), 16));
}

/** A ring around a mark flags a particle that the region's edge cuts. */
export function markDrawings(marks: readonly Mark[]): Drawing[] {
  return marks.flatMap(({ x, y, detected, removed, markerClass, cut }): Drawing[] => {
    const at = { x, y };
    if (removed) return [{ kind: 'symbol', at, symbol: 'cross', colour: 'forbid' }];
    const colour = CLASS_COLOURS[markerClass] as Colour;
    const symbol: Drawing = { kind: 'symbol', at, symbol: detected ? 'dot' : 'plus', colour };
    return cut ? [symbol, { kind: 'symbol', at, symbol: 'ring', colour }] : [symbol];
  });
}

/** A test point that hits is ringed, so that nothing hides what it lies on. */
export function targetMarkDrawings(target: Target, marks: readonly Mark[]): Drawing[] {
  if (target !== 'phase') return markDrawings(marks);
  return marks
    .filter(({ removed }) => !removed)
    .map(({ x, y, markerClass }) => ({
      kind: 'symbol',
      at: { x, y },
      symbol: 'ring',
      colour: CLASS_COLOURS[markerClass] as Colour,
    }));
}

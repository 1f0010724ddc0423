import TinyQueue from 'tinyqueue';
import type { Contact, Region } from './basins.ts';
import { rootOf } from './disjoint-sets.ts';
import { discArea } from './field.ts';

export interface MergeOptions {
  /** Of a typical particle, in pixels. */
  readonly diameter: number;
  /** From 0, which splits nothing, to 100. */
  readonly splitting: number;
  readonly intensityWeight?: number;
}

type Moments = Pick<Region, 'area' | 'x' | 'y' | 'xx' | 'xy' | 'yy'>;

/** The area of the ellipse with the same second moments. No shape has more area than that, and only an ellipse as much. */
export function ellipseArea({ area, x, y, xx, xy, yy }: Moments): number {
  const varianceX = xx / area - (x / area) ** 2 + 1 / 12;
  const varianceY = yy / area - (y / area) ** 2 + 1 / 12;
  const covariance = xy / area - (x / area) * (y / area);
  return 4 * Math.PI * Math.sqrt(varianceX * varianceY - covariance ** 2);
}

function addMoments(a: Moments, b: Moments): Moments {
  return { area: a.area + b.area, x: a.x + b.x, y: a.y + b.y, xx: a.xx + b.xx, xy: a.xy + b.xy, yy: a.yy + b.yy };
}

/**
 * How strongly two regions look like two particles: they stay apart above zero. Each cue is a ratio, so neither size
 * nor brightness matters. The weights were set on half of the validation images (docs/detection.md).
 */
function separation(a: Region, b: Region, contact: Contact, typicalArea: number, intensityWeight: number): number {
  const both = addMoments(a, b);
  const neck = 1 - (contact.radius + 0.5) / (Math.min(a.radius, b.radius) + 0.5);
  const misfit = (ellipseArea(both) - ellipseArea(a) - ellipseArea(b)) / both.area;
  const dimmer = Math.min(a.intensity / a.area, b.intensity / b.area);
  const brighter = Math.max(a.intensity / a.area, b.intensity / b.area);
  const valley = dimmer > 0 ? Math.max(-0.5, 1 - contact.intensity / contact.length / dimmer) : 0;
  const step = dimmer > 0 ? 1 - dimmer / brighter : 0;
  const oversize = Math.min(1, Math.log(both.area / typicalArea));
  const undersize = Math.max(0, Math.log((0.4 * typicalArea) / Math.min(a.area, b.area)));
  return 0.8 * neck + 3 * misfit + intensityWeight * (0.7 * valley + 0.3 * step) + 0.2 * (oversize - undersize) - 0.19;
}

function absorb(regions: Region[], keptLabel: number, goneLabel: number): void {
  const kept = regions[keptLabel];
  const gone = regions[goneLabel];
  Object.assign(kept, addMoments(kept, gone));
  kept.intensity += gone.intensity;
  kept.radius = Math.max(kept.radius, gone.radius);
  kept.rim += gone.rim;
  kept.rimFall += gone.rimFall;
  kept.border += gone.border;
  gone.area = 0;
  for (const [label, contact] of gone.contacts) {
    regions[label].contacts.delete(goneLabel);
    if (label === keptLabel) continue;
    const shared = kept.contacts.get(label);
    if (shared) {
      shared.length += contact.length;
      shared.intensity += contact.intensity;
      shared.radius = Math.max(shared.radius, contact.radius);
    } else {
      kept.contacts.set(label, contact);
      regions[label].contacts.set(keptLabel, contact);
    }
  }
}

/**
 * Joins touching regions, the least separate pair first, until every pair is separate enough. An absorbed region is
 * left with no area. Gives for each label the label that it became.
 */
export function mergeBasins(regions: Region[], { diameter, splitting, intensityWeight = 1 }: MergeOptions): Int32Array {
  const typicalArea = discArea(diameter);
  const needed = splitting === 0 ? Infinity : (50 - splitting) / 150;
  const parents = Int32Array.from(regions, (_, label) => label);
  const queue = new TinyQueue<{ a: number; b: number; area: number; score: number }>([], (x, y) => x.score - y.score);
  function offer(a: number, b: number, contact: Contact): void {
    const score = separation(regions[a], regions[b], contact, typicalArea, intensityWeight);
    if (score < needed) queue.push({ a, b, area: regions[a].area + regions[b].area, score });
  }
  regions.forEach(({ contacts }, a) => contacts.forEach((contact, b) => a < b && offer(a, b, contact)));
  for (let pair = queue.pop(); pair; pair = queue.pop()) {
    const { a, b, area } = pair;
    if (parents[a] !== a || parents[b] !== b || regions[a].area + regions[b].area !== area) continue;
    const [kept, gone] = regions[a].area >= regions[b].area ? [a, b] : [b, a];
    absorb(regions, kept, gone);
    parents[gone] = kept;
    regions[kept].contacts.forEach((contact, other) => offer(kept, other, contact));
  }
  return parents.map((_, label) => rootOf(parents, label));
}

import { sumOf } from '../math/statistics.ts';
import { scratch } from './recycle.ts';

/** Sums over the pixels of a region. They add when regions are joined. */
export interface Region {
  area: number;
  x: number;
  y: number;
  xx: number;
  xy: number;
  yy: number;
  intensity: number;
  /** The greatest distance from the background. */
  radius: number;
  /** Pixel edges against the background, and the fall in intensity across them. */
  rim: number;
  rimFall: number;
  /** Pixels on the border of the field. */
  border: number;
  readonly contacts: Map<number, Contact>;
}

/** Where two regions touch. Both hold the same object. */
export interface Contact {
  length: number;
  intensity: number;
  radius: number;
}

export interface Basins {
  /** 0 is the background, and so is the first region. */
  readonly labels: Int32Array;
  readonly regions: Region[];
}

/** The share of a region's outline that touches other regions. */
export function crowdingOf({ contacts, rim }: Region): number {
  const touching = sumOf(contacts.values(), ({ length }) => length);
  return touching / (rim + touching + 1);
}

function emptyRegion(): Region {
  const contacts = new Map<number, Contact>();
  return { area: 0, x: 0, y: 0, xx: 0, xy: 0, yy: 0, intensity: 0, radius: 0, rim: 0, rimFall: 0, border: 0, contacts };
}

/** The foreground of a field, and what is known at each pixel. */
export interface Terrain {
  readonly width: number;
  readonly height: number;
  /** From `stretchesOf`. */
  readonly stretches: Int32Array;
  /** Above zero in the foreground, and zero elsewhere. */
  readonly relief: Float32Array;
  readonly distance: Float32Array;
  readonly intensity: Float32Array;
}

/** The neighbour that is most steeply uphill, or the pixel itself on a summit. A step of zero stays at the border. */
function uphill(relief: Float32Array, at: number, left: number, right: number, up: number, down: number): number {
  const here = relief[at];
  let steepest = 0;
  let best = at;
  for (let side = 0; side < 4; side++) {
    // Round the pixel: each side, and the corner between it and the next.
    const step = side === 0 ? up : side === 1 ? right : side === 2 ? down : left;
    const turn = side === 0 ? right : side === 1 ? down : side === 2 ? left : up;
    const rise = relief[at + step] - here;
    if (rise > steepest) {
      steepest = rise;
      best = at + step;
    }
    const cornerRise = (relief[at + step + turn] - here) * Math.SQRT1_2;
    // Pixels that meet only at a corner are not joined.
    if (cornerRise > steepest && relief[at + step] + relief[at + turn] > 0) {
      steepest = cornerRise;
      best = at + step + turn;
    }
  }
  return best;
}

/** A watershed by steepest ascent: each pixel of the foreground takes the label of the summit that it climbs to. */
function labelSummits({ width, height, stretches, relief }: Terrain): { labels: Int32Array; count: number } {
  const labels = scratch(Int32Array, relief.length).fill(0);
  let count = 0;
  // At first a pixel that is no summit holds the position of its next step, inverted to make it negative.
  for (let i = 0; i < stretches.length; i += 2) {
    const y = Math.floor(stretches[i] / width);
    const up = y > 0 ? -width : 0;
    const down = y < height - 1 ? width : 0;
    for (let at = stretches[i], x = at - y * width; at < stretches[i + 1]; at++, x++) {
      const next = uphill(relief, at, x > 0 ? -1 : 0, x < width - 1 ? 1 : 0, up, down);
      labels[at] = next === at ? ++count : ~next;
    }
  }
  for (let i = 0; i < stretches.length; i += 2) {
    for (let at = stretches[i]; at < stretches[i + 1]; at++) {
      let label = labels[at];
      while (label < 0) label = labels[~label];
      for (let onTrail = ~at; onTrail < 0;) {
        const next = labels[~onTrail];
        labels[~onTrail] = label;
        onTrail = next;
      }
    }
  }
  return { labels, count };
}

/** Cuts the foreground into more pieces than there are particles, and measures them. */
export function findBasins(terrain: Terrain): Basins {
  const { width, height, stretches, distance, intensity } = terrain;
  const { labels, count } = labelSummits(terrain);
  const regions = Array.from({ length: count + 1 }, emptyRegion);

  function meet(region: Region, at: number, next: number): void {
    const other = labels[next];
    if (other === 0) {
      region.rim++;
      region.rimFall += intensity[at] - intensity[next];
    } else if (next > at) {
      let contact = region.contacts.get(other);
      if (!contact) {
        contact = { length: 0, intensity: 0, radius: 0 };
        region.contacts.set(other, contact);
        regions[other].contacts.set(labels[at], contact);
      }
      contact.length++;
      contact.intensity += (intensity[at] + intensity[next]) / 2;
      contact.radius = Math.max(contact.radius, Math.min(distance[at], distance[next]));
    }
  }

  for (let i = 0; i < stretches.length; i += 2) {
    const y = Math.floor(stretches[i] / width);
    for (let at = stretches[i], x = at - y * width; at < stretches[i + 1]; x++, at++) {
      const label = labels[at];
      const region = regions[label];
      region.area++;
      region.x += x;
      region.y += y;
      region.xx += x * x;
      region.xy += x * y;
      region.yy += y * y;
      region.intensity += intensity[at];
      if (distance[at] > region.radius) region.radius = distance[at];
      if (x === 0 || y === 0 || x === width - 1 || y === height - 1) region.border++;
      if (x > 0 && labels[at - 1] !== label) meet(region, at, at - 1);
      if (y > 0 && labels[at - width] !== label) meet(region, at, at - width);
      if (x < width - 1 && labels[at + 1] !== label) meet(region, at, at + 1);
      if (y < height - 1 && labels[at + width] !== label) meet(region, at, at + width);
    }
  }
  return { labels, regions };
}

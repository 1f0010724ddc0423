import { forEachStretch, type Field } from './field.ts';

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

function emptyRegion(): Region {
  const contacts = new Map<number, Contact>();
  return { area: 0, x: 0, y: 0, xx: 0, xy: 0, yy: 0, intensity: 0, radius: 0, rim: 0, rimFall: 0, border: 0, contacts };
}

/** A watershed by steepest ascent: each pixel of the mask takes the label of the summit that it climbs to. */
function labelSummits(mask: Field<Uint8Array>, relief: Float32Array): { labels: Int32Array; count: number } {
  const { width, values } = mask;
  const labels = new Int32Array(values.length);
  const steps = Int32Array.of(-width, -1, 1, width, -width - 1, -width + 1, width - 1, width + 1);
  const stepX = Int32Array.of(0, -1, 1, 0, -1, 1, -1, 1);
  const trail: number[] = [];
  let count = 0;
  forEachStretch(mask, (first, end, y) => {
    for (let start = first; start < end; start++) {
      let at = start;
      let x = start - y * width;
      let length = 0;
      while (labels[at] === 0) {
        trail[length++] = at;
        const inside = x > 0 && x < width - 1 && at >= width && at < values.length - width;
        const here = relief[at];
        let steepest = 0;
        let best = -1;
        for (let k = 0; k < 8; k++) {
          const next = at + steps[k];
          if (!inside && (next < 0 || next >= values.length || x + stepX[k] < 0 || x + stepX[k] >= width)) continue;
          const slope = k < 4 ? relief[next] - here : (relief[next] - here) * Math.SQRT1_2;
          if (slope <= steepest || values[next] === 0) continue;
          // Pixels that meet only at a corner are not joined.
          if (k >= 4 && values[at + stepX[k]] === 0 && values[next - stepX[k]] === 0) continue;
          steepest = slope;
          best = k;
        }
        if (best < 0) labels[at] = ++count;
        else {
          at += steps[best];
          x += stepX[best];
        }
      }
      const label = labels[at];
      while (length > 0) labels[trail[--length]] = label;
    }
  });
  return { labels, count };
}

/** Cuts a mask into more pieces than there are particles, and measures them. */
export function findBasins(
  mask: Field<Uint8Array>,
  { relief, distance, intensity }: Record<'relief' | 'distance' | 'intensity', Float32Array>,
): Basins {
  const { width, height } = mask;
  const { labels, count } = labelSummits(mask, relief);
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

  forEachStretch(mask, (start, end, y) => {
    for (let at = start, x = start - y * width; at < end; x++, at++) {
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
  });
  return { labels, regions };
}

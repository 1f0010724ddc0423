import { encode } from 'fast-png';
import { writeFileSync } from 'node:fs';

/** Writes a PNG of bright discs on a square lattice, and gives their centres. `shade` tells otherwise equal files apart. */
export function writeDiscImage(path, { columns = 8, rows = 6, pitch = 32, radius = 7, shade = 200 } = {}) {
  const [width, height] = [columns * pitch, rows * pitch];
  const fromCentre = (position) => (position % pitch) + 0.5 - pitch / 2;
  const data = Uint8Array.from({ length: width * height }, (_, i) =>
    Math.hypot(fromCentre(i % width), fromCentre(Math.floor(i / width))) < radius ? shade : 20 + ((i * 7) % 5),
  );
  writeFileSync(path, encode({ width, height, data, channels: 1 }));
  return Array.from({ length: columns * rows }, (_, i) => ({
    x: ((i % columns) + 0.5) * pitch,
    y: (Math.floor(i / columns) + 0.5) * pitch,
  }));
}

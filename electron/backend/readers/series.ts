import { existsSync } from 'node:fs';
import { Unreadable } from './refusal.ts';

/** One of several separate images in a file: a series, scene or stage position. `index` counts from 0. */
export interface SeriesEntry {
  readonly index: number;
  readonly name: string;
}

export interface SeriesChoice {
  readonly index: number;
  readonly all: readonly SeriesEntry[];
}

/** The path that names one series of a file, wherever the readers take a path. */
export function seriesPath(file: string, index: number): string {
  return `${file}#series=${index + 1}`;
}

/** `file` is what exists on disk. */
export function splitSeriesPath(path: string): { file: string; series?: number } {
  const match = /^(.+)#series=([1-9]\d*)$/s.exec(path);
  return match && !existsSync(path) ? { file: match[1], series: Number(match[2]) - 1 } : { file: path };
}

export function chooseSeries(names: readonly (string | undefined)[], index = 0): SeriesChoice {
  if (names.length === 0) throw new Unreadable('holds no image');
  if (index >= names.length) throw new Unreadable(`does not exist: the file holds ${names.length} series`);
  return { index, all: names.map((name = '', position) => ({ index: position, name })) };
}

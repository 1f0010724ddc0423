import type { Progress } from '../../../src-core/analysis/analysis.ts';
import { shapesOf, type ShapeChunk } from '../../../src-core/geometry/shape-chunks.ts';
import { gridFor } from '../../../src-core/interpolation/grid.ts';
import { particleSizes, type ParticleMeasure } from '../../../src-core/interpolation/image-data.ts';
import {
  predictGrid,
  predictionTable,
  rasterOf,
  type LayerName,
  type MapRaster,
} from '../../../src-core/interpolation/layers.ts';
import type { MapData, MapSubject } from '../../../src-core/interpolation/map-data.ts';
import type { Method } from '../../../src-core/interpolation/method.ts';
import type { Scene } from '../../../src-core/survey/probe.ts';
import { writeCsv } from '../export/csv.ts';
import { writeWholeFile } from '../files.ts';
import { encodeLayer, mapFormatOf } from './map-files.ts';

export interface StoredMap {
  readonly subject: MapSubject;
  readonly method: Method;
}

/** The work for a cell grows at least with the square of its neighbours, and the window waits for it. */
const mostCellsOnScreen = ({ neighbours }: Method): number => (neighbours > 200 ? 96 : 300);

export function measureParticles(request: {
  chunks: readonly ShapeChunk[];
  scene: Scene;
  measure: ParticleMeasure;
}): MapData {
  return particleSizes(shapesOf(request.chunks), request.scene, request.measure);
}

export function screenRaster({ subject, method }: StoredMap): MapRaster {
  const grid = gridFor(subject, Math.min(mostCellsOnScreen(method), subject.layout.cells));
  return rasterOf(grid, method, predictGrid(subject, method, grid));
}

export async function exportMap(
  { subject, method, path, layer }: StoredMap & { path: string; layer: LayerName },
  progress: Progress,
): Promise<void> {
  const format = mapFormatOf(path);
  const grid = gridFor(subject, subject.layout.cells);
  const predicted = predictGrid(subject, method, grid, progress);
  await writeWholeFile(
    path,
    format === 'csv'
      ? writeCsv(predictionTable(subject, predicted.targets, predicted.predictions, true))
      : await encodeLayer(format, subject, rasterOf(grid, method, predicted), layer),
  );
}

import { encode } from 'fast-png';
import type { Exponents } from '../../../src-core/curves/exponential-sum.ts';
import { measureCurves, type CurveMeasurements } from '../../../src-core/curves/measure-curves.ts';
import { PRACTICE_RENDERING, practiceCurve, renderCurves } from '../../../src-core/curves/render-curves.ts';
import { shapesOf, type ShapeChunk } from '../../../src-core/geometry/shape-chunks.ts';
import type { Scene } from '../../../src-core/survey/probe.ts';

export function measureCurveChunks({
  chunks,
  scene,
}: {
  chunks: readonly ShapeChunk[];
  scene: Scene;
}): CurveMeasurements {
  return measureCurves(shapesOf(chunks), scene);
}

export function drawPracticeImage({ exponents }: { exponents: Exponents }): { png: Uint8Array; pixelSize: number } {
  const { path, pixelSize } = practiceCurve(exponents);
  const { width, height, values } = renderCurves([path], PRACTICE_RENDERING);
  return { png: encode({ width, height, data: values, channels: 1 }), pixelSize };
}

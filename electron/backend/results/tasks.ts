import type { Progress } from '../../../src-core/analysis/analysis.ts';
import { findAnalysis } from '../../../src-core/features.ts';
import { shapesOf, type ShapeChunk } from '../../../src-core/geometry/shape-chunks.ts';
import type { Scene } from '../../../src-core/survey/probe.ts';
import { measureShapes, type DetectedTotal, type Target } from '../../../src-core/survey/targets.ts';

export function runAnalysis(request: { name: string; version: number; inputs: unknown }, progress: Progress): unknown {
  return findAnalysis(request.name, request.version).run(request.inputs, progress);
}

export function measureChunks(request: { target: Target; chunks: readonly ShapeChunk[]; scene: Scene }): DetectedTotal {
  return measureShapes(request.target, shapesOf(request.chunks), request.scene);
}

import { z } from 'zod';
import type { Analysis } from '../analysis/analysis.ts';
import type { Control, Settings } from '../analysis/controls.ts';
import type { Box, Point } from '../geometry/box.ts';
import { referenceSpaceSchema } from '../geometry/region.ts';
import type { NumberedShape } from '../geometry/shape.ts';
import type { Random } from '../random/generator.ts';
import type { Drawing } from '../report/drawing.ts';
import { scaleSchema } from '../units/scale.ts';
import type { SurveyEstimate } from './estimate.ts';
import type { Mark } from './marks.ts';
import type { DetectedTotal, Target } from './targets.ts';

/** Where a grid is laid: the reference space in pixels, and the size of a pixel. */
export const sceneSchema = z.object({ space: referenceSpaceSchema, scale: scaleSchema });
export type Scene = z.infer<typeof sceneSchema>;

export function sceneArea({ space, scale }: Scene): number {
  return space.area * scale.x * scale.y;
}

/** One screenful of a review. Fields are stored as JSON, and hold pixels only so that they outlive a new scale. */
export interface Field {
  readonly column: number;
  readonly row: number;
  readonly bounds: Box;
}

export interface ReviewedField<F extends Field = Field> {
  readonly field: F;
  readonly marks: readonly Mark[];
}

export interface FinishedSurvey<Design, F extends Field> {
  readonly scene: Scene;
  readonly design: Design;
  /** Null when the counting was done by hand. */
  readonly detected: DetectedTotal | null;
  readonly classes: readonly string[];
  readonly fields: readonly ReviewedField<F>[];
}

export interface ProposalRequest {
  readonly scene: Scene;
  readonly detected: DetectedTotal | null;
  readonly wantedCe: number;
  /** The share of the marks that will need a correction. */
  readonly errorRate?: number;
  /** For a count by hand: a rough guess at the total. */
  readonly expectedTotal?: number;
  /** The width of a typical particle, in the scale's unit. */
  readonly particleSize?: number;
}

export interface Proposal<Design = Settings> {
  readonly design: Design;
  /** What the proposal assumes, in a sentence. */
  readonly note: string;
}

/** A test system. Drawing a grid, reviewing it, undo, storage and pooling are the same code for every probe. */
export interface Probe<Design extends Settings = Settings, F extends Field = Field> {
  readonly name: string;
  readonly label: string;
  readonly target: Target;
  readonly fieldNoun: string;
  /** The counting rule, as the reviewer reads it. */
  readonly instructions: string;
  /** Whether the reviewer must flag marks that the region's edge cuts. */
  readonly marksEdges?: boolean;
  readonly design: z.ZodType<Design>;
  /** Every length in the design needs a `length` control: those are converted when the scale is corrected. */
  readonly controls: readonly Control[];
  readonly analysis: Analysis<unknown, SurveyEstimate>;
  propose(request: ProposalRequest): Proposal<Design>;
  describe(design: Design, unit: string): string;
  layFields(scene: Scene, design: Design, random: Random): F[];
  guides(field: F): Drawing[];
  /** The marks that these shapes give in the field. `shapes` holds at least all that meet the field's bounds. */
  detectedMarks(field: F, shapes: readonly NumberedShape[], scene: Scene): Mark[];
  /** Where a click puts a mark, such as on the nearest test line; null if it is too far away. */
  placeMark(field: F, point: Point, scene: Scene): Point | null;
  /** Names the part of the field under which a mark is tallied, if the variance looks at parts smaller than a field. */
  cellOf?(field: F, mark: Point): string;
  /** How much of the total one mark stands for. */
  amountPerMark(design: Design): number;
  /** The inputs of `analysis`. */
  inputs(survey: FinishedSurvey<Design, F>): unknown;
}

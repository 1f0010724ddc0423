import { z } from 'zod';
import { resultSchema } from '../estimators/result.ts';
import type { Block, DataTable } from '../report/blocks.ts';

/** A number that lists, tables and the CSV export show for a result. */
export const headlineSchema = z.object({ quantity: z.string(), result: resultSchema });
export type Headline = z.infer<typeof headlineSchema>;

/** Reports how far a computation has come, from 0 to 1. */
export type Progress = (fraction: number, label?: string) => void;

/**
 * All that the app needs to run, store, replay, show and export one kind of result.
 * Inputs and output are JSON. A released version never changes what `run` gives: add the next version beside it.
 */
export interface Analysis<Inputs = unknown, Output = unknown> {
  readonly name: string;
  readonly version: number;
  readonly title: string;
  readonly inputs: z.ZodType<Inputs>;
  readonly output: z.ZodType<Output>;
  /** A pure function of its inputs, which include any seed. */
  run(inputs: Inputs, progress?: Progress): Output;
  headlines(inputs: Inputs, output: Output): Headline[];
  /** What follows the headlines, in the window and in reports. */
  blocks(inputs: Inputs, output: Output): Block[];
  /** Sentences for the methods paragraph of a paper. */
  methods(inputs: Inputs, output: Output): string;
  /** Raw counts for the workbook. */
  tables?(inputs: Inputs, output: Output): DataTable[];
}

export function defineAnalysis<Inputs, Output>(analysis: Analysis<Inputs, Output>): Analysis<Inputs, Output> {
  return analysis;
}

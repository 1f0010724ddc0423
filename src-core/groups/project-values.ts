import { z } from 'zod';
import { InputError } from '../errors.ts';
import type { Result } from '../estimators/result.ts';
import { omissionsOf } from '../project/result-state.ts';
import type { ProjectView, ResultView } from '../project/view.ts';
import type { SpecimenValue } from './compare-groups.ts';

/** One headline of one analysis. A `title` picks among several such results of a specimen. */
export const quantitySchema = z.object({ analysis: z.string(), quantity: z.string(), title: z.string().nullable() });
export type Quantity = z.infer<typeof quantitySchema>;

export interface ProjectValues {
  readonly unit: string;
  readonly isFraction?: true;
  readonly specimens: SpecimenValue[];
  readonly leftOut: string[];
  readonly omissions?: string[];
  readonly used: ResultView[];
}

type Study = Pick<ProjectView, 'specimens' | 'images' | 'results'>;

const isOfSpecimen = ({ specimenId, imageId }: ResultView): boolean => specimenId !== null && imageId === null;

export function availableQuantities(results: readonly ResultView[]): Quantity[] {
  const offers = results
    .filter(isOfSpecimen)
    .flatMap(({ analysis, title, specimenId, headlines }) =>
      headlines.map(({ quantity }) => ({ analysis, quantity, title, specimenId })),
    );
  return [...Map.groupBy(offers, ({ analysis, quantity }) => `${analysis}/${quantity}`).values()].flatMap((alike) => {
    const ambiguous = new Set(alike.map(({ specimenId }) => specimenId)).size < alike.length;
    const titles = ambiguous ? new Set(alike.map(({ title }) => title)) : [];
    return [...titles, null].map((title) => ({ analysis: alike[0].analysis, quantity: alike[0].quantity, title }));
  });
}

/** Every specimen either gives its value or is named with the reason why not. */
export function projectValues(study: Study, wanted: Quantity): ProjectValues {
  const leftOut: string[] = [];
  const found = study.specimens.flatMap(({ id, name, group }) => {
    const outcome = valueOf(study, id, wanted);
    if (typeof outcome !== 'string' && group !== '') return [{ name, group, ...outcome }];
    leftOut.push(`${name} is left out: ${typeof outcome === 'string' ? outcome : 'it is in no group'}.`);
    return [];
  });
  const odd = found.find(({ value }) => value.unit !== found[0].value.unit);
  if (odd) {
    const [first, other] = [found[0], odd].map(({ name, value }) => `${name} is in ${value.unit || 'no unit'}`);
    throw new InputError(`${first} but ${other}, so they cannot be compared; give them the same unit or scale.`);
  }
  const omissions = found.flatMap(({ name, value }) => omissionsOf(value).map((text) => `${name}: ${text}`));
  return {
    unit: found[0]?.value.unit ?? '',
    ...(found[0]?.value.isFraction && { isFraction: true }),
    specimens: found.map(({ name, group, value }) => ({ name, group, value: value.estimate, ce: value.ce })),
    leftOut,
    ...(omissions.length > 0 && { omissions }),
    used: found.map(({ result }) => result),
  };
}

function valueOf(
  { results, images }: Study,
  specimenId: string,
  { analysis, quantity, title }: Quantity,
): { result: ResultView; value: Result } | string {
  const matches = results
    .filter((result) => isOfSpecimen(result) && result.specimenId === specimenId && result.analysis === analysis)
    .filter((result) => title === null || result.title === title)
    .flatMap((result) =>
      result.headlines.filter((line) => line.quantity === quantity).map((line) => ({ result, value: line.result })),
    );
  if (matches.length > 1) return `it has ${matches.length} results for this quantity`;
  if (matches.length === 0) {
    const own = new Set(images.filter((image) => image.specimenId === specimenId).map(({ id }) => id));
    const detected = results.some((result) => result.analysis === 'detection' && own.has(result.imageId ?? ''));
    return detected && analysis === 'specimen' ? 'its detection is unreviewed' : 'it has no result for this quantity';
  }
  const [{ result, value }] = matches;
  if (result.stale) return 'its result is stale';
  return [result.title, ...value.warnings].some((text) => /unreviewed/i.test(text))
    ? 'its result is unreviewed'
    : matches[0];
}

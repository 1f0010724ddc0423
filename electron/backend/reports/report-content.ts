import type { Image, Specimen } from '../../../src-core/project/records.ts';
import type { ProjectView, ResultView } from '../../../src-core/project/view.ts';

/** A result with what it is about. */
export interface ReportEntry {
  readonly result: ResultView;
  readonly specimen: Specimen | null;
  readonly image: Image | null;
}

/** Specimen by specimen, each one's own results before those of its images, and last what belongs to no specimen. */
export function reportEntries({ specimens, images, results }: ProjectView): ReportEntry[] {
  const ofImage = Map.groupBy(results, ({ imageId }) => imageId);
  const withoutImage = (specimen: Specimen | null): ReportEntry[] =>
    (ofImage.get(null) ?? [])
      .filter((r) => r.specimenId === (specimen?.id ?? null))
      .map((result) => ({ result, specimen, image: null }));
  return [
    ...specimens.flatMap((specimen) => [
      ...withoutImage(specimen),
      ...images
        .filter(({ specimenId }) => specimenId === specimen.id)
        .flatMap((image) => (ofImage.get(image.id) ?? []).map((result) => ({ result, specimen, image }))),
    ]),
    ...withoutImage(null),
  ];
}

/** Leaves out the pooled result of a specimen that has one image, since it only repeats that image's. */
export function entriesToRead(view: ProjectView): ReportEntry[] {
  const images = Map.groupBy(view.images, ({ specimenId }) => specimenId);
  return reportEntries(view).filter(
    ({ result }) => result.analysis !== 'specimen' || images.get(result.specimenId ?? '')?.length !== 1,
  );
}

import type { ProjectView } from '../project/view.ts';
import { createRandom } from '../random/generator.ts';

/** The project without names, groups, paths and results, its specimens and images in a shuffled order. */
export function blindView(view: ProjectView, seed: number): ProjectView {
  const random = createRandom(seed);
  const specimens = random
    .shuffle(view.specimens)
    .map(({ id }, i) => ({ id, name: `Blind specimen ${i + 1}`, group: '' }));
  const images = random.shuffle(view.images).map((image, i) => ({
    ...image,
    name: `Blind image ${i + 1}`,
    path: '',
    region: { ...image.region, origin: image.region.origin && 'a file' },
    info: { ...image.info, notes: [] },
    measurements: image.measurements.map(({ detection, survey, ...measurement }) => ({
      ...measurement,
      // These can name the files that they came from.
      detection: detection && {
        ...detection,
        method: '',
        ...(detection.detector ? {} : { parameters: {}, warnings: [] }),
      },
      survey: survey && {
        ...survey,
        progress: { ...survey.progress, reference: survey.progress.reference && 'a reference' },
      },
    })),
  }));
  return { ...view, specimens, images, results: [] };
}

/** Replaces the paths and names of images and specimens in a message by their codes. */
export function maskNames(text: string, view: ProjectView, seed: number): string {
  const blind = blindView(view, seed);
  const codes = new Map([...blind.specimens, ...blind.images].map(({ id, name }) => [id, name]));
  const byName = new Map([...view.specimens, ...view.images].map(({ id, name }) => [name, codes.get(id) ?? '']));
  const names = [...byName.keys()]
    .sort((a, b) => b.length - a.length)
    .map((name) => name.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  if (names.length === 0) return text;
  const withoutFolders = text.replace(/"[^"]*[\\/]([^"\\/]*)"/g, '"$1"');
  return withoutFolders.replace(
    new RegExp(`(?<![\\p{L}\\p{N}])(${names.join('|')})(?![\\p{L}\\p{N}])`, 'gu'),
    (name) => byName.get(name) ?? '',
  );
}

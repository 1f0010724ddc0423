import { modelSchema, type ClassifierTarget, type Model } from '../../../src-core/classifier/model.ts';
import { Classifiers, isOnPlane, Strokes, type StoredStroke } from '../../../src-core/classifier/records.ts';
import { boundsOfStroke, type Stroke } from '../../../src-core/classifier/strokes.ts';
import type { ClassifierState } from '../../../src-core/contract/classifier.ts';
import { InputError } from '../../../src-core/errors.ts';
import { boxesMeet, boxOfSize } from '../../../src-core/geometry/box.ts';
import { Calibrations, Images } from '../../../src-core/project/records.ts';
import { formatCount } from '../../../src-core/units/format.ts';
import { checkImageFile, sourceOf } from '../images/image-access.ts';
import type { Job } from '../jobs/job.ts';
import { drawSeed } from '../seed.ts';
import { trainModel, type PaintedImage } from '../segmentation/classifier/train.ts';
import type { Project } from '../store/project.ts';

/** Oldest first. Those of an image that has been removed stay on record, but are no longer used. */
function strokesFor(project: Project, target: ClassifierTarget): StoredStroke[] {
  const imageIds = new Set(project.list(Images).map(({ id }) => id));
  return project
    .list(Strokes, target)
    .filter(({ imageId }) => imageIds.has(imageId))
    .sort((a, b) => a.event - b.event);
}

export function storedModel(project: Project, target: ClassifierTarget): Model | null {
  const classifier = project.find(Classifiers, target);
  return classifier && modelSchema.parse(project.data.get(classifier.model));
}

export function classifierState(project: Project, target: ClassifierTarget): ClassifierState {
  const strokes = strokesFor(project, target);
  const [classifier, model] = [project.find(Classifiers, target), storedModel(project, target)];
  if (!classifier || !model) return { strokes, model: null };
  const outdated = strokes.length > 0 && classifier.strokes.join() !== strokes.map(({ event }) => event).join();
  const { agreement, levels } = model;
  return { strokes, model: { digest: classifier.model, outdated, agreement, levels } };
}

export function paintStroke(project: Project, imageId: string, target: ClassifierTarget, stroke: Stroke): void {
  const { name, plane, info } = project.get(Images, imageId);
  if (!boxesMeet(boundsOfStroke(stroke), boxOfSize(info))) throw new InputError(`That stroke lies outside "${name}".`);
  const summary = `Painted a stroke of ${stroke.paint === 'target' ? target : 'background'} on ${name}`;
  project.commit('classifier.paint', summary, (editor) =>
    editor.put(Strokes, String(editor.seq), { ...stroke, event: editor.seq, imageId, plane, target }),
  );
}

export function eraseStrokes(project: Project, imageId: string, target: ClassifierTarget, which: 'last' | 'all'): void {
  const image = project.get(Images, imageId);
  const shown = strokesFor(project, target).filter((stroke) => isOnPlane(stroke, image));
  const erased = which === 'last' ? shown.slice(-1) : shown;
  if (erased.length === 0) throw new InputError(`"${image.name}" has no strokes to take back.`);
  project.commit('classifier.erase', `Erased ${formatCount(erased.length, 'stroke')} from ${image.name}`, (editor) => {
    for (const { event } of erased) editor.remove(Strokes, String(event));
  });
}

/** Makes a model the one in use for its target. `strokes` are those that it answers for. */
export function adoptModel(project: Project, model: Model, strokes: readonly StoredStroke[], summary: string): void {
  project.transaction(() => {
    const classifier = { model: project.data.put(model), strokes: strokes.map(({ event }) => event) };
    project.commit('classifier.model', `${summary}: model ${classifier.model.slice(0, 12)}`, (editor) =>
      editor.put(Classifiers, model.target, classifier),
    );
  });
}

/** Learns from the strokes on all images. The first seed is kept, so that only a change of strokes changes the model. */
export async function train(project: Project, target: ClassifierTarget, matchLevels: boolean, job: Job): Promise<void> {
  const strokes = strokesFor(project, target);
  const images: PaintedImage[] = [];
  for (const group of Map.groupBy(strokes, ({ imageId, plane }) => JSON.stringify([imageId, plane])).values()) {
    const image = { ...project.get(Images, group[0].imageId), plane: group[0].plane };
    await checkImageFile(project, image, job);
    const { scale } = project.get(Calibrations, image.id);
    images.push({ source: sourceOf(project, image), info: image.info, scale, painting: { strokes: group } });
  }
  const seed = storedModel(project, target)?.seed ?? drawSeed();
  const model = await trainModel({ target, images, matchLevels, seed }, job);
  const summary = `Trained a classifier for ${target} on ${formatCount(strokes.length, 'stroke')} from seed ${seed}`;
  adoptModel(project, model, strokes, summary);
}

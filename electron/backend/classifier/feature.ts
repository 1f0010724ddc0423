import { basename } from 'node:path';
import { classifierApi } from '../../../src-core/contract/classifier.ts';
import { InputError } from '../../../src-core/errors.ts';
import { handle, type BackendFeature } from '../api/feature.ts';
import { refuseImageOfProject } from '../images/protect-images.ts';
import { readModelFile, writeModelFile } from './model-file.ts';
import { adoptModel, classifierState, eraseStrokes, paintStroke, storedModel, train } from './training.ts';

export const classifierBackend: BackendFeature = {
  handlers: [
    handle(classifierApi.state, ({ target }, { project }) => classifierState(project, target)),
    handle(classifierApi.paint, ({ imageId, target, stroke }, { project }) => {
      paintStroke(project, imageId, target, stroke);
      return classifierState(project, target);
    }),
    handle(classifierApi.erase, ({ imageId, target, which }, { project }) => {
      eraseStrokes(project, imageId, target, which);
      return classifierState(project, target);
    }),
    handle(classifierApi.train, async ({ target, matchLevels }, { project, job }) => {
      await train(project, target, matchLevels, job);
      return classifierState(project, target);
    }),
    handle(classifierApi.save, async ({ target, path }, { project }) => {
      const model = storedModel(project, target);
      if (!model) throw new InputError(`No classifier for ${target} has been trained in this project.`);
      await refuseImageOfProject(project, path);
      return writeModelFile(path, model);
    }),
    handle(classifierApi.load, async ({ target, path }, { project }) => {
      adoptModel(project, await readModelFile(path, target), [], `Loaded a classifier from ${basename(path)}`);
      return classifierState(project, target);
    }),
  ],
};

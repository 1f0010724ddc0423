import { join } from 'node:path';
import { detectionsApi } from '../../src-core/contract/detections.ts';
import { surveysApi } from '../../src-core/contract/surveys.ts';
import { findDetector } from '../../src-core/features.ts';
import { openTestProject } from './backend.ts';
import { writeDiscImage } from './disc-image.ts';

export const DISCS = 48;
/** A quarter of the area, so one correction stands for four particles. */
export const DESIGN = { spacing: 64, frame: 32 };

/** A test project with steps for taking images of 48 discs, on 256 × 192 pixels, through a count. */
export async function openCountingProject() {
  const project = await openTestProject();
  const { call, view, folder } = project;
  let shade = 200;

  async function addDiscs(name = 'discs.png', specimen = 'Mouse 1') {
    writeDiscImage(join(folder, name), { shade: shade++ });
    return project.addImage(join(folder, name), specimen);
  }
  const measurement = async (imageId) => (await view()).images.find(({ id }) => id === imageId).measurements[0];
  const detect = (imageId, changes = {}) =>
    call(detectionsApi.run, {
      imageIds: [imageId],
      detector: 'particles',
      settings: { ...findDetector('particles').presets[0].settings, ...changes },
    });

  async function draw(imageId, changes = {}) {
    await call(surveysApi.draw, {
      imageId,
      probe: 'quadrats',
      design: DESIGN,
      byHand: false,
      wantedCe: 0.05,
      classes: ['All'],
      ...changes,
    });
    const surveyId = (await measurement(imageId)).survey.id;
    return { surveyId, fields: (await call(surveysApi.grid, { surveyId })).fields };
  }
  const addMark = ({ surveyId, fields }, index, changes = {}) => {
    const point = { x: fields[index].bounds.x + 1, y: fields[index].bounds.y + 1 };
    return call(surveysApi.edit, {
      surveyId,
      index,
      edit: { kind: 'add', point, markerClass: 0, cut: false, ...changes },
    });
  };
  async function acceptAll({ surveyId, fields }) {
    for (const index of fields.keys()) await call(surveysApi.accept, { surveyId, index });
  }

  /** Reviewed with one added mark, so its estimate is 52. */
  async function addReviewed(name, specimen) {
    const imageId = await addDiscs(name, specimen);
    await detect(imageId);
    const grid = await draw(imageId);
    await addMark(grid, 0);
    await acceptAll(grid);
    return { imageId, ...grid };
  }
  const resultOf = async (imageId) => (await view()).results.find((result) => result.imageId === imageId);
  const pooled = async () => (await view()).results.find(({ analysis }) => analysis === 'specimen');

  return { ...project, addDiscs, measurement, detect, draw, addMark, acceptAll, addReviewed, resultOf, pooled };
}

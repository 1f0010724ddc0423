import { expect, test } from 'vitest';
import { setRegion, setScale } from '../../../../electron/backend/images/edit-image.ts';
import { verifyProject } from '../../../../electron/backend/record/verify.ts';
import { drawSample } from '../../../../electron/backend/sections/draw-sample.ts';
import { setSeries } from '../../../../electron/backend/sections/series.ts';
import { drawProbe } from '../../../../electron/backend/spatial-probes/probe-surveys.ts';
import { Calibrations } from '../../../../src-core/project/records.ts';
import { SectionSamples } from '../../../../src-core/sections/records.ts';
import { ProbeSurveys } from '../../../../src-core/spatial-probes/records.ts';
import { micrometreScale } from '../../../../src-core/units/scale.ts';
import { numberDesign } from '../../../src-core/sections/support.ts';
import { openTestProject } from '../../../support/backend.ts';
import { writeBoxStack } from '../sections/stacks.ts';

test('samples are laid again as things then stood, and one that its seed does not give is named', async () => {
  const { backend, folder, addImage, view } = await openTestProject();
  const { project } = backend.workspace;
  const imageId = await addImage(writeBoxStack(folder, 'stack.tif', { boxes: [], slices: 6 }), 'Rat');
  const [{ id: specimenId }] = (await view()).specimens;
  await setScale(project, imageId, micrometreScale(0.5), 'typed');
  setSeries(project, { kind: 'stack', specimenId, imageId, step: 2 });
  const disectors = numberDesign({ every: 2, frames: { spacing: 10, frame: 5 } });
  const sample = await drawSample(project, specimenId, disectors, 1, {});
  const design = { probe: 'cycloids', spacing: 10, frame: 8, lineSpacing: 2, verticalAxis: 30 };
  const survey = drawProbe(project, { imageId, design, outlines: null }, 1);

  const overtaken = drawSample(project, specimenId, disectors, 2, {});
  const calibration = { ...project.get(Calibrations, imageId), scale: micrometreScale(1, 2) };
  project.commit('test', 'A new scale', (editor) => editor.put(Calibrations, imageId, calibration));
  await expect(overtaken).rejects.toThrow('draw the sample again');
  await setRegion(project, imageId, { outlines: [[0, 0, 40, 0, 40, 40]], holes: [] });
  expect((await verifyProject(project, {})).problems).toEqual([]);

  await setScale(project, imageId, micrometreScale(0.5), 'typed');
  await setRegion(project, imageId, { outlines: [], holes: [] });
  project.commit('test', 'Samples under other seeds', (editor) => {
    editor.put(SectionSamples, 'same', { ...sample, id: 'same' });
    editor.put(SectionSamples, 'other', { ...sample, id: 'other', seed: 2 });
    editor.put(ProbeSurveys, 'other', { ...survey, id: 'other', seed: 2 });
  });
  expect((await verifyProject(project, {})).problems).toEqual([
    expect.stringMatching(/^The section sample of event \d+ does not replay/),
    expect.stringMatching(/^The probe survey of event \d+ does not replay/),
  ]);
});

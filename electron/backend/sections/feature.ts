import { sectionsApi, type SampleView } from '../../../src-core/contract/sections.ts';
import { Specimens } from '../../../src-core/project/records.ts';
import { BLINDING_ID, Blindings } from '../../../src-core/record/records.ts';
import { numberAnalysis } from '../../../src-core/sections/number-analysis.ts';
import { SectionSamples, SectionSeries } from '../../../src-core/sections/records.ts';
import { numberFromTable, refusePixelAreas, volumeFromTable } from '../../../src-core/sections/table-inputs.ts';
import { volumeAnalysis } from '../../../src-core/sections/volume-analysis.ts';
import { handle, type BackendFeature } from '../api/feature.ts';
import { specimenNamed } from '../images/specimens.ts';
import { messageMask, refuseIfBlind } from '../record/blinding.ts';
import { drawSeed } from '../seed.ts';
import type { Project } from '../store/project.ts';
import { reviewHandlers } from '../surveys/field-reviewer.ts';
import { acceptedFields } from '../surveys/field-reviews.ts';
import { drawSample } from './draw-sample.ts';
import { stackExample } from './example.ts';
import { loadMask } from './masks.ts';
import { finishSample, saveSectionsResult } from './sample-result.ts';
import { reviewByStack, reviewOfSample } from './sample-review.ts';
import { currentSamples, liveSample, planOf } from './sample-state.ts';
import { liveSeries, setSeries } from './series.ts';

/** Without the names of files and images. */
function blindSample(project: Project, { design, progress, outdated, ...sample }: SampleView): SampleView {
  return {
    ...sample,
    design:
      design.quantity === 'volume' && design.areas.from === 'mask'
        ? { ...design, areas: { from: 'mask', path: '' } }
        : design,
    progress: { ...progress, reference: progress.reference && 'a reference' },
    outdated: outdated && messageMask(project)(outdated),
  };
}

/** A specimen that is made for a table goes again if the table is refused. */
function forSpecimen(
  project: Project,
  chosen: { specimenId: string } | { name: string },
  save: (specimenId: string) => void,
): { specimenId: string } {
  return project.transaction(() => {
    if ('name' in chosen) refuseIfBlind(project);
    const specimenId =
      'name' in chosen
        ? (project.list(Specimens).find(({ name }) => name === chosen.name)?.id ??
          project.commit('specimen.add', `Added the specimen ${chosen.name}`, (editor) =>
            specimenNamed(project, editor, chosen.name),
          ))
        : project.get(Specimens, chosen.specimenId).id;
    save(specimenId);
    return { specimenId };
  });
}

export const sectionsBackend: BackendFeature = {
  handlers: [
    handle(sectionsApi.view, ({ specimenId }, { project }) => {
      const samples = currentSamples(project, specimenId);
      return {
        specimenId,
        series: project.find(SectionSeries, specimenId),
        samples: project.find(Blindings, BLINDING_ID) ? samples.map((sample) => blindSample(project, sample)) : samples,
      };
    }),
    handle(sectionsApi.setSeries, (series, { project }) => setSeries(project, series)),
    handle(sectionsApi.draw, async ({ specimenId, design }, { project, job }) => {
      await drawSample(project, specimenId, design, drawSeed(), job);
    }),
    handle(sectionsApi.plan, ({ sampleId }, { project }) => {
      const { sections, fields } = planOf(project, project.get(SectionSamples, sampleId));
      const accepted = acceptedFields(project, sampleId);
      return { surveyId: sampleId, sections, fields, accepted };
    }),
    handle(sectionsApi.compute, ({ sampleId }, { project }) => finishSample(project, sampleId)),
    handle(sectionsApi.reviewByMask, async ({ sampleId, path }, { project, job }) => {
      const { specimenId, design } = liveSample(project, sampleId);
      await reviewByStack(
        project,
        sampleId,
        await loadMask(project, liveSeries(project, specimenId), design, path, job),
        job,
      );
    }),
    handle(sectionsApi.enterVolume, ({ specimen, table, request }, { project }) => {
      refusePixelAreas(table, request);
      return forSpecimen(project, specimen, (specimenId) =>
        saveSectionsResult(project, volumeAnalysis, volumeFromTable(table, request, 'µm'), {
          quantity: 'volume',
          specimenId,
          dependencies: [],
        }),
      );
    }),
    handle(sectionsApi.enterNumber, ({ specimen, table, request }, { project }) =>
      forSpecimen(project, specimen, (specimenId) =>
        saveSectionsResult(project, numberAnalysis, numberFromTable(table, request, 'µm'), {
          quantity: 'number',
          specimenId,
          dependencies: [],
        }),
      ),
    ),
    ...reviewHandlers(sectionsApi, reviewOfSample),
  ],
  examples: [stackExample],
};

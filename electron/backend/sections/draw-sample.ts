import { randomUUID } from 'node:crypto';
import { sectionsResultKey } from '../../../src-core/contract/sections.ts';
import { InputError } from '../../../src-core/errors.ts';
import { boxOfSize } from '../../../src-core/geometry/box.ts';
import { Images, Specimens } from '../../../src-core/project/records.ts';
import { createRandom } from '../../../src-core/random/generator.ts';
import { imageIdsOf, type Slab } from '../../../src-core/sections/choose-sections.ts';
import {
  LatestSamples,
  SectionSamples,
  type SampleDesign,
  type SectionSample,
  type Series,
} from '../../../src-core/sections/records.ts';
import {
  drawPlan,
  probeOf,
  type PlannedSection,
  type SamplePlan,
  type SectionField,
} from '../../../src-core/sections/sample-plan.ts';
import { formatCount } from '../../../src-core/units/format.ts';
import { UNCALIBRATED } from '../../../src-core/units/scale.ts';
import { checkImageFile } from '../images/image-access.ts';
import { partOf, type Job } from '../jobs/job.ts';
import { runTask } from '../jobs/pool.ts';
import { digestOf } from '../store/digest.ts';
import type { Project } from '../store/project.ts';
import { startReview } from '../surveys/field-reviews.ts';
import { loadMask } from './masks.ts';
import { planeDetector, type PlaneDetector } from './plane-detector.ts';
import { finishSample, imageAccess, lacksOutlines } from './sample-result.ts';
import { basisOf, liveSeries } from './series.ts';
import type { PackedPlane } from './tasks.ts';

/** Null when the work is all the user's. */
async function detectorFor(
  project: Project,
  series: Series,
  design: SampleDesign,
  job: Job,
): Promise<PlaneDetector | null> {
  const source = design.quantity === 'number' ? design : design.areas;
  if ('path' in source) {
    const { planes, name } = await loadMask(project, series, design, source.path, job);
    return { detect: (_, z) => Promise.resolve(planes[z]), method: () => `The areas were those of ${name}.` };
  }
  if (!('marking' in source) || source.marking === null) return null;
  for (const imageId of imageIdsOf(series)) await checkImageFile(project, project.get(Images, imageId), job);
  return planeDetector(project, series, probeOf(design).target, source.marking, job);
}

/** What counts on each slice of the slab: for a number, only particles that the look-up plane does not show. */
async function detectInSlab(
  project: Project,
  detector: PlaneDetector,
  design: SampleDesign,
  slab: Slab,
  job: Job,
): Promise<PackedPlane[]> {
  const { imageId, first, last, lookUp } = slab;
  const { signal } = job;
  const planes = [lookUp ? await detector.detect(lookUp.imageId, lookUp.z, { signal }) : []];
  for (let z = first; z <= last; z++) {
    job.progress?.((z - first) / (last - first + 1));
    planes.push(await detector.detect(imageId, z, { signal }));
  }
  const box = boxOfSize(project.get(Images, imageId).info);
  return (
    design.quantity === 'number' ? await runTask('sections', 'findTops', { planes, box }, { signal }) : planes
  ).slice(1);
}

async function markPlan(
  project: Project,
  plan: SamplePlan,
  design: SampleDesign,
  detector: PlaneDetector,
  job: Job,
): Promise<SamplePlan> {
  const { sceneOf } = imageAccess(project);
  const [{ signal }, { length }] = [job, plan.sections];
  const sections: PlannedSection[] = [];
  const marked: SectionField[][] = [];
  for (const [i, section] of plan.sections.entries()) {
    const { slab } = section;
    let area: number | null = null;
    if (slab) {
      const planes = await detectInSlab(
        project,
        detector,
        design,
        slab,
        partOf(job, i / length, (i + 1) / length, `Detecting in ${section.name}`),
      );
      const [fields, scene] = [plan.fields.filter((field) => field.section === i), sceneOf(slab.imageId)];
      const marks = await runTask(
        'sections',
        'markSection',
        { design, fields, scene, planes, first: slab.first },
        { signal },
      );
      marked.push(fields.map((field, k) => ({ ...field, marks: marks[k] })));
      if (design.quantity === 'volume') {
        const inPixels = { target: 'phase' as const, chunks: planes[0], scene: { ...scene, scale: UNCALIBRATED } };
        area = (await runTask('results', 'measureChunks', inPixels, { signal })).total;
      }
    }
    sections.push({ ...section, area });
  }
  return { ...plan, sections, fields: marked.flat(), detection: detector.method() };
}

/** Draws the sections and their grids, lets the detector mark them, and stores the result if nothing needs a review. */
export async function drawSample(
  project: Project,
  specimenId: string,
  design: SampleDesign,
  seed: number,
  job: Job,
): Promise<SectionSample> {
  const series = liveSeries(project, specimenId);
  if (design.quantity === 'volume' && design.areas.from === 'regions' && series.kind === 'stack') {
    throw new InputError('A stack has one region for all its slices, so its areas need points, a detection or a mask.');
  }
  const basis = basisOf(project, series, design);
  const { imageOf, sceneOf } = imageAccess(project);
  const lay = (): SamplePlan => drawPlan(liveSeries(project, specimenId), design, imageOf, sceneOf, createRandom(seed));
  const blank = lay();
  const detector = await detectorFor(project, series, design, partOf(job, 0, 0.2));
  const plan = detector ? await markPlan(project, blank, design, detector, partOf(job, 0.2, 1)) : blank;
  job.signal?.throwIfAborted();

  return project.transaction(() => {
    // The sample is verified against the records as they stand at its event.
    if (digestOf(lay()) !== digestOf(blank))
      throw new InputError('The series or one of its images changed during the detection, so draw the sample again.');
    const { name } = project.get(Specimens, specimenId);
    const summary = `Drew ${formatCount(plan.sections.length, 'section')} of ${name} for its ${design.quantity}, starting at ${plan.sections[0].name}, from seed ${seed}`;
    const sample = project.commit('sections.draw', summary, (editor) => {
      const drawn = {
        id: randomUUID(),
        specimenId,
        design,
        seed,
        basis,
        plan: project.data.put(plan),
        fieldCount: plan.fields.length,
        event: editor.seq,
      };
      editor.put(SectionSamples, drawn.id, drawn);
      editor.put(LatestSamples, sectionsResultKey(specimenId, design), { specimenId, sampleId: drawn.id });
      startReview(editor, drawn.id);
      return drawn;
    });
    if (sample.fieldCount === 0 && lacksOutlines(project, design, plan).length === 0) finishSample(project, sample.id);
    return sample;
  });
}

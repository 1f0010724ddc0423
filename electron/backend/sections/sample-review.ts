import { InputError } from '../../../src-core/errors.ts';
import { Specimens } from '../../../src-core/project/records.ts';
import { classesOf, fieldNoun, placeInSlab, probeOf, slabOf } from '../../../src-core/sections/sample-plan.ts';
import type { Mark } from '../../../src-core/survey/marks.ts';
import type { Job } from '../jobs/job.ts';
import { runTask } from '../jobs/pool.ts';
import type { Project } from '../store/project.ts';
import { FieldReviewer } from '../surveys/field-reviewer.ts';
import type { StackReference } from './masks.ts';
import { finishSample, imageAccess } from './sample-result.ts';
import { liveSample, planOf } from './sample-state.ts';

export function reviewOfSample(project: Project, sampleId: string): FieldReviewer {
  const sample = liveSample(project, sampleId);
  const [{ design, fieldCount }, plan] = [sample, planOf(project, sample)];
  return new FieldReviewer(project, {
    id: sampleId,
    name: `the sections of ${project.get(Specimens, sample.specimenId).name}`,
    fieldNoun: fieldNoun(design),
    fieldCount,
    classCount: classesOf(design).length,
    detectedMarks: (index) => [...plan.fields[index].marks],
    placeMark(index, point) {
      const slab = slabOf(plan, plan.fields[index]);
      return placeInSlab(probeOf(design), plan.fields[index], slab, imageAccess(project).sceneOf(slab.imageId), point);
    },
    cellOf: (index, mark) => probeOf(design).cellOf?.(plan.fields[index], mark),
    finished: () => finishSample(project, sampleId),
  });
}

/** Lets what is known of every slice of a stack stand in for the reviewer. */
export async function reviewByStack(
  project: Project,
  sampleId: string,
  { planes, name }: StackReference,
  { signal }: Job,
): Promise<void> {
  const sample = liveSample(project, sampleId);
  const [{ design }, plan] = [sample, planOf(project, sample)];
  if (classesOf(design).length > 1)
    throw new InputError('A mask cannot sort marks into marker classes, so it needs a sample with one class.');
  if (sample.fieldCount === 0) throw new InputError('This sample has nothing to review.');
  const bySection: Mark[][][] = [];
  for (const [i, { slab }] of plan.sections.entries()) {
    if (!slab) continue;
    const [fields, scene] = [
      plan.fields.filter(({ section }) => section === i),
      imageAccess(project).sceneOf(slab.imageId),
    ];
    const request = { design, fields, scene, planes: planes.slice(slab.first, slab.last + 1), first: slab.first };
    bySection.push(await runTask('sections', 'markSection', request, { signal }));
  }
  const marks = bySection.flat();
  reviewOfSample(project, sampleId).completeWith((index) => marks[index], name);
}

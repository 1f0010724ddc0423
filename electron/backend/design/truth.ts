import type { DesignSource } from '../../../src-core/contract/design.ts';
import { parseExponents } from '../../../src-core/curves/exponential-sum.ts';
import type { Truth } from '../../../src-core/design/experiment.ts';
import { targetOf, type ProbeName } from '../../../src-core/design/sampler.ts';
import type { Subject } from '../../../src-core/design/subject.ts';
import { InputError } from '../../../src-core/errors.ts';
import { Detections, Images } from '../../../src-core/project/records.ts';
import { currentDetection } from '../detections/current-detection.ts';
import { sceneOf } from '../images/image-access.ts';
import type { Job } from '../jobs/job.ts';
import { runTask } from '../jobs/pool.ts';
import { dependOnDetection, dependOnScene } from '../results/dependencies.ts';
import type { ResultSubject } from '../results/result-store.ts';
import type { Project } from '../store/project.ts';
import type { StoredShapes } from './tasks.ts';

export interface LoadedTruth extends Pick<Truth, 'subject' | 'source'> {
  /** Null for a test curve. */
  readonly shapes: StoredShapes | null;
  /** What a result on this truth is about. Its key is to follow the name of the experiment. */
  readonly about: ResultSubject;
}

export function detectedShapes(
  project: Project,
  imageId: string,
  target: Subject['target'],
): StoredShapes & { detectionId: string } {
  const image = project.get(Images, imageId);
  const detection = currentDetection(project, imageId, target);
  if (!detection) throw new InputError(`"${image.name}" has no detected ${target} to take as the truth.`);
  const chunks = project.shapes.chunks(detection.shapes);
  return { target, scene: sceneOf(project, image), chunks, detectionId: detection.id };
}

export async function loadTruth(
  project: Project,
  source: DesignSource,
  probe: ProbeName,
  { signal }: Job,
): Promise<LoadedTruth> {
  if ('exponents' in source) {
    const exponents = parseExponents(source.exponents);
    return {
      subject: await runTask('design', 'subjectOfTestCurve', exponents, { signal }),
      source: `the test curve (${exponents.join(', ')})`,
      shapes: null,
      about: { key: `${exponents.join()}/${probe}`, dependencies: [] },
    };
  }
  const { imageId } = source;
  const { detectionId, ...shapes } = detectedShapes(project, imageId, targetOf(probe));
  const dependencies = [dependOnDetection(project, imageId, shapes.target), ...dependOnScene(project, imageId)];
  const { detector } = project.get(Detections, detectionId);
  return {
    subject: await runTask('design', 'subjectOfShapes', shapes, { signal }),
    source: detector ? 'the detection' : 'the annotation',
    shapes,
    about: { key: `${imageId}/${probe}`, imageId, detectionId, dependencies },
  };
}

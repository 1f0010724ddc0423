import { curvesAnalysis } from '../../../src-core/curves/curves-analysis.ts';
import { InputError } from '../../../src-core/errors.ts';
import { Images } from '../../../src-core/project/records.ts';
import { currentDetection } from '../detections/current-detection.ts';
import { sceneOf } from '../images/image-access.ts';
import type { Job } from '../jobs/job.ts';
import { runTask } from '../jobs/pool.ts';
import { dependOnDetection, dependOnScene } from '../results/dependencies.ts';
import { saveResult } from '../results/result-store.ts';
import type { Project } from '../store/project.ts';

export function measureTraces(project: Project, imageId: string, { signal }: Job): Promise<void> {
  return project.inTurn(async () => {
    const image = project.get(Images, imageId);
    const detection = currentDetection(project, imageId, 'curves');
    if (!detection) throw new InputError(`"${image.name}" has no traces yet.`);
    const dependencies = [dependOnDetection(project, imageId, 'curves'), ...dependOnScene(project, imageId)];
    const request = { chunks: project.shapes.chunks(detection.shapes), scene: sceneOf(project, image) };
    const inputs = await runTask('curves', 'measureCurveChunks', request, { signal });
    const subject = { key: `curves/${imageId}`, imageId, detectionId: detection.id, dependencies };
    saveResult(project, curvesAnalysis, inputs, curvesAnalysis.run(inputs), subject);
  });
}

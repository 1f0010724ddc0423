import type { Analysis } from '../../../src-core/analysis/analysis.ts';
import { isInputError } from '../../../src-core/errors.ts';
import { findAnalysis } from '../../../src-core/features.ts';
import { Detections, Images } from '../../../src-core/project/records.ts';
import type { ResultView } from '../../../src-core/project/view.ts';
import type { Block, DrawnBlock, DrawnPicture, Picture } from '../../../src-core/report/blocks.ts';
import { sourceOf } from '../images/image-access.ts';
import type { Job } from '../jobs/job.ts';
import { runTask } from '../jobs/pool.ts';
import type { Project } from '../store/project.ts';

export interface ResultValues {
  readonly analysis: Analysis;
  readonly inputs: unknown;
  readonly output: unknown;
}

export function valuesOf(
  project: Project,
  result: Pick<ResultView, 'analysis' | 'version' | 'inputs' | 'output'>,
): ResultValues {
  const analysis = findAnalysis(result.analysis, result.version);
  return { analysis, inputs: project.data.get(result.inputs), output: project.data.get(result.output) };
}

export function analysisBlocks(project: Project, result: ResultView): Block[] {
  const { analysis, inputs, output } = valuesOf(project, result);
  return analysis.blocks(inputs, output);
}

/** A picture whose image cannot be read gives way to the reason, so that the numbers can still be reported. */
export function drawBlocks(project: Project, blocks: readonly Block[], { signal }: Job): Promise<DrawnBlock[]> {
  return Promise.all(
    blocks.map(async (block): Promise<DrawnBlock> => {
      if (block.kind !== 'pictures') return block;
      try {
        return {
          ...block,
          pictures: await Promise.all(
            block.pictures.map((picture) => drawPicture(project, picture, block.pictures.length, signal)),
          ),
        };
      } catch (error) {
        if (!isInputError(error)) throw error;
        return { kind: 'paragraph', tone: 'warning', text: `A picture is left out. ${error.message}` };
      }
    }),
  );
}

function drawPicture(project: Project, picture: Picture, among: number, signal?: AbortSignal): Promise<DrawnPicture> {
  const image = picture.imageId ? project.get(Images, picture.imageId) : null;
  const source = image && {
    image: { ...sourceOf(project, image), plane: { ...image.plane, z: picture.z ?? image.plane.z } },
    size: image.info,
  };
  const detection = picture.detectionId ? project.get(Detections, picture.detectionId) : null;
  const chunks = detection ? project.shapes.chunksMeeting(detection.shapes, picture.bounds) : [];
  const tinted = detection?.target === 'phase';
  return runTask('export', 'drawPicture', { picture, source, chunks, tinted, among }, { signal });
}

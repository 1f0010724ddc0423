import { editTraces, type TraceEdit } from '../../../src-core/curves/edit-traces.ts';
import { InputError } from '../../../src-core/errors.ts';
import { boxesMeet, inflate } from '../../../src-core/geometry/box.ts';
import { boundsOf } from '../../../src-core/geometry/path.ts';
import { packShapes, shapesOf } from '../../../src-core/geometry/shape-chunks.ts';
import { Detections, Images } from '../../../src-core/project/records.ts';
import { formatCount } from '../../../src-core/units/format.ts';
import { currentDetection } from '../detections/current-detection.ts';
import { saveDetection, type DetectionOrigin } from '../detections/detect.ts';
import type { Project } from '../store/project.ts';

const NO_TRACES: DetectionOrigin = { target: 'curves', detector: null, parameters: {}, method: '', warnings: [] };
const VERBS = { draw: 'Drew a line among the', join: 'Joined', delete: 'Deleted from the', split: 'Split' };

/** The method's last sentence counts the edits. */
function afterAnEdit({ parameters, scale, method }: DetectionOrigin): DetectionOrigin {
  const sentence = (edits: number): string =>
    `The traces were drawn or corrected by hand, in ${formatCount(edits, 'edit')}.`;
  const edits = Number(parameters.edits ?? 0);
  return {
    ...NO_TRACES,
    ...(scale && { scale }),
    parameters: { ...parameters, edits: edits + 1 },
    method: `${method.replace(sentence(edits), '').trim()} ${sentence(edits + 1)}`.trim(),
  };
}

/** Only the chunks near the edit are unpacked. */
export async function editDetection(project: Project, imageId: string, edit: TraceEdit): Promise<void> {
  const image = project.get(Images, imageId);
  const detection = currentDetection(project, imageId, 'curves');
  const around = inflate(boundsOf([edit.points.flatMap(({ x, y }) => [x, y])]), edit.reach);
  const chunks = detection ? project.shapes.chunks(detection.shapes) : [];
  const untouched = chunks.filter(({ bounds }) => !boxesMeet(bounds, around));
  const near = [...shapesOf(chunks.filter(({ bounds }) => boxesMeet(bounds, around)))];
  const { removed, added } = editTraces(near, edit);
  const repacked = packShapes([...near.filter((shape) => !removed.includes(shape)), ...added]);
  await saveDetection(
    project,
    image,
    [...untouched, ...repacked],
    afterAnEdit(detection ?? NO_TRACES),
    VERBS[edit.kind],
  );
}

export async function restoreDetection(project: Project, imageId: string, detectionId: string | null): Promise<void> {
  const image = project.get(Images, imageId);
  const earlier = detectionId === null ? null : project.get(Detections, detectionId);
  if (earlier && (earlier.imageId !== imageId || earlier.target !== 'curves'))
    throw new InputError(`Those are not traces of "${image.name}".`);
  const chunks = earlier ? project.shapes.chunks(earlier.shapes) : [];
  await saveDetection(
    project,
    { ...image, plane: earlier?.plane ?? image.plane },
    chunks,
    earlier ?? NO_TRACES,
    'Restored the earlier',
  );
}

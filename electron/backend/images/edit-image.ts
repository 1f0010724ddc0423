import { InputError } from '../../../src-core/errors.ts';
import { boxOfSize } from '../../../src-core/geometry/box.ts';
import { resolveRegion, type Region } from '../../../src-core/geometry/region.ts';
import type { Plane } from '../../../src-core/imaging/image-info.ts';
import {
  Calibrations,
  Detections,
  Images,
  measurementId,
  Measurements,
  Regions,
  type Image,
} from '../../../src-core/project/records.ts';
import type { Scene } from '../../../src-core/survey/probe.ts';
import { formatCount } from '../../../src-core/units/format.ts';
import { describeScale } from '../../../src-core/units/scale-text.ts';
import type { Scale } from '../../../src-core/units/scale.ts';
import { measureDetection } from '../detections/measure-detection.ts';
import { refreshImageResults, refreshSpecimenResults } from '../results/refresh-results.ts';
import { withdrawResultsOfImage } from '../results/result-store.ts';
import type { Editor, Project } from '../store/project.ts';
import { sceneOf } from './image-access.ts';

export function setScale(project: Project, imageId: string, scale: Scale, source: string): Promise<void> {
  return project.inTurn(() => {
    const image = project.get(Images, imageId);
    const summary = `Set the scale of ${image.name} to ${describeScale(scale)} (${source})`;
    return changeScene(project, image, { ...sceneOf(project, image), scale }, 'image.scale', summary, (editor) =>
      editor.put(Calibrations, imageId, { scale, source, confirmed: true }),
    );
  });
}

/** `origin` says where the region came from, if it was not drawn. */
export function setRegion(project: Project, imageId: string, region: Region, origin?: string): Promise<void> {
  return project.inTurn(() => {
    const image = project.get(Images, imageId);
    const scene = { ...sceneOf(project, image), space: resolveRegion(region, boxOfSize(image.info)) };
    const outlines = region.outlines.length > 0 ? formatCount(region.outlines.length, 'outline') : 'the whole image';
    const summary = `Set the region of ${image.name} to ${outlines} with ${formatCount(region.holes.length, 'hole')}`;
    return changeScene(
      project,
      image,
      scene,
      'image.region',
      origin ? `${summary}, from ${origin}` : summary,
      (editor) => editor.put(Regions, imageId, origin ? { ...region, origin } : region),
    );
  });
}

/** Detected totals depend on the region and the scale, so they are measured again and stored in the same event. */
async function changeScene(
  project: Project,
  image: Image,
  scene: Scene,
  action: string,
  summary: string,
  edit: (editor: Editor) => void,
): Promise<void> {
  const totals = await Promise.all(
    project.list(Measurements, image.id).map(async ({ target, detectionId }) => {
      const chunks = detectionId === null ? null : project.shapes.chunks(project.get(Detections, detectionId).shapes);
      const detected = chunks && (await measureDetection(target, chunks, scene, { lane: 'view' }));
      return { id: measurementId(image.id, target), detected };
    }),
  );
  project.transaction(() => {
    project.commit(action, summary, (editor) => {
      edit(editor);
      for (const { id, detected } of totals)
        editor.put(Measurements, id, { ...project.get(Measurements, id), detected });
    });
    refreshImageResults(project, image.id);
  });
}

/** Another slice or time point is another picture, so its detections and grids are set aside. */
export function setPlane(project: Project, imageId: string, plane: Plane): void {
  const image = project.get(Images, imageId);
  const { channels, zSlices, timePoints } = image.info;
  if ((plane.channel ?? 0) >= channels || plane.z >= zSlices || plane.time >= timePoints) {
    throw new InputError(`"${image.name}" has no such channel, slice or time point.`);
  }
  const channel = plane.channel === null ? 'the default channel' : `channel ${plane.channel + 1}`;
  const summary = `Chose ${channel}, slice ${plane.z + 1}, time point ${plane.time + 1} of ${image.name}`;
  project.transaction(() => {
    project.commit('image.plane', summary, (editor) => {
      editor.put(Images, imageId, { ...image, plane });
      if (plane.z !== image.plane.z || plane.time !== image.plane.time) setWorkAside(project, editor, imageId);
    });
    refreshSpecimenResults(project, image.specimenId);
  });
}

/** The file is left alone, and the image's detections, grids and results stay on record. */
export function removeImage(project: Project, imageId: string): void {
  const image = project.get(Images, imageId);
  project.transaction(() => {
    project.commit('image.remove', `Removed the image ${image.name}`, (editor) => {
      setWorkAside(project, editor, imageId);
      editor.remove(Regions, imageId);
      editor.remove(Calibrations, imageId);
      editor.remove(Images, imageId);
    });
    refreshSpecimenResults(project, image.specimenId);
  });
}

function setWorkAside(project: Project, editor: Editor, imageId: string): void {
  for (const { target } of project.list(Measurements, imageId))
    editor.remove(Measurements, measurementId(imageId, target));
  withdrawResultsOfImage(project, editor, imageId);
}

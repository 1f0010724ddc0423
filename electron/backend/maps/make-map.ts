import type { MapOrder, MapSource } from '../../../src-core/contract/maps.ts';
import { InputError } from '../../../src-core/errors.ts';
import { fieldFractions, frameDensities } from '../../../src-core/interpolation/image-data.ts';
import { shownUnit } from '../../../src-core/interpolation/layers.ts';
import { mapAnalysis } from '../../../src-core/interpolation/map-analysis.ts';
import { withDistinctPlaces, type MapData } from '../../../src-core/interpolation/map-data.ts';
import { tableData } from '../../../src-core/interpolation/table-data.ts';
import type { PointField } from '../../../src-core/phase/point-grid.ts';
import { Images } from '../../../src-core/project/records.ts';
import { Surveys, type Image, type StoredResult } from '../../../src-core/project/records.ts';
import type { Field, ReviewedField } from '../../../src-core/survey/probe.ts';
import { currentDetection } from '../detections/current-detection.ts';
import { sceneOf } from '../images/image-access.ts';
import type { Job } from '../jobs/job.ts';
import { runTask } from '../jobs/pool.ts';
import { anyChanged, dependOnDetection, dependOnScene } from '../results/dependencies.ts';
import { imageResultKey } from '../results/refresh-results.ts';
import { currentResult, runAndSave, type ResultSubject } from '../results/result-store.ts';
import type { Project } from '../store/project.ts';
import { reviewedFields } from '../surveys/field-reviews.ts';
import { fieldsOf } from '../surveys/survey-state.ts';

type Gathered = { readonly data: MapData } & Pick<ResultSubject, 'dependencies' | 'detectionId'>;

function reviewData(project: Project, image: Image, { target, markerClass }: MapSource & { kind: 'review' }): Gathered {
  const result = currentResult(project, imageResultKey(image.id, target));
  if (!result?.surveyId || anyChanged(project, result.dependencies)) {
    throw new InputError(`"${image.name}" has no finished review of its ${target}.`);
  }
  const survey = project.get(Surveys, result.surveyId);
  if (!['quadrats', 'points'].includes(survey.probe)) {
    throw new InputError(`The review of "${image.name}" used neither counting frames nor a point grid.`);
  }
  if (markerClass !== null && markerClass >= survey.classes.length) {
    throw new InputError(`The review of "${image.name}" has no such marker class.`);
  }
  const reviewed = <F extends Field>(): ReviewedField<F>[] =>
    reviewedFields(project, survey.id, fieldsOf(project, survey) as F[]);
  const only = markerClass === null ? null : { index: markerClass, name: survey.classes[markerClass] };
  const scene = sceneOf(project, image);
  const data =
    target === 'particles'
      ? frameDensities(reviewed(), scene, only)
      : fieldFractions(reviewed<PointField>(), scene, only);
  return { data, dependencies: result.dependencies };
}

async function gather(project: Project, source: MapSource, job: Job): Promise<Gathered> {
  const image = source.imageId === null ? null : project.get(Images, source.imageId);
  const dependencies = image ? dependOnScene(project, image.id) : [];
  if (source.kind === 'table') {
    if (image && source.columns.axes.length < 2) throw new InputError('A map over an image needs both x and y.');
    return { data: tableData(source.table, source.columns, image && sceneOf(project, image).scale), dependencies };
  }
  const own = project.get(Images, source.imageId);
  if (source.kind === 'review') return reviewData(project, own, source);
  const detection = currentDetection(project, own.id, 'particles');
  if (!detection) throw new InputError(`No particles have been detected in "${own.name}".`);
  dependencies.push(dependOnDetection(project, own.id, 'particles'));
  const chunks = project.shapes.chunks(detection.shapes);
  const data = await runTask(
    'maps',
    'measureParticles',
    { chunks, scene: sceneOf(project, own), measure: source.measure },
    job,
  );
  return { data, dependencies, detectionId: detection.id };
}

export async function makeMap(
  project: Project,
  { source, request, layout }: MapOrder,
  job: Job,
): Promise<StoredResult> {
  const { imageId } = source;
  const image = imageId === null ? null : { id: imageId, ...sceneOf(project, project.get(Images, imageId)) };
  const { data, ...made } = await gather(project, source, job);
  // Parameters are typed in the unit that the map is shown in, such as /mm².
  const [typed, square] = [request.parameters, shownUnit(data, 'estimate').factor ** 2];
  const parameters = typed && { ...typed, nugget: typed.nugget / square, partialSill: typed.partialSill / square };
  const inputs = {
    ...withDistinctPlaces(data),
    request: { ...request, parameters },
    image,
    layout: { ...layout, yUp: layout.yUp && !image },
  };
  const table = source.kind === 'table' ? ` (${source.table.source})` : '';
  const slice = layout.z !== null && data.samples.places.length === 3 ? ` at z = ${layout.z}` : '';
  const title = `Map of ${table ? data.quantity : data.quantity[0].toLowerCase() + data.quantity.slice(1)}${table}${slice}`;
  return runAndSave(
    project,
    mapAnalysis,
    inputs,
    { ...made, key: `map/${imageId ?? ''}/${title}`, title, imageId },
    job,
  );
}

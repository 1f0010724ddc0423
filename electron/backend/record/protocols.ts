import { readFile } from 'node:fs/promises';
import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import type { BatchOutcome } from '../../../src-core/contract/images.ts';
import { gridRequestSchema } from '../../../src-core/contract/surveys.ts';
import { InputError } from '../../../src-core/errors.ts';
import { findDetector, findProbe, PROBES } from '../../../src-core/features.ts';
import { Calibrations, Images, measurementId, Measurements, type Image } from '../../../src-core/project/records.ts';
import { createRandom } from '../../../src-core/random/generator.ts';
import { Protocols, protocolSchema, type Protocol } from '../../../src-core/record/records.ts';
import type { Target } from '../../../src-core/survey/targets.ts';
import { formatCount } from '../../../src-core/units/format.ts';
import { parseInput } from '../../../src-core/validation.ts';
import { detect } from '../detections/detect.ts';
import { rethrowFileError, writeWholeFile } from '../files.ts';
import { setPlane } from '../images/edit-image.ts';
import { forEachItem } from '../jobs/batch.ts';
import type { Job } from '../jobs/job.ts';
import type { Project } from '../store/project.ts';
import { drawGrid, proposedGrid } from '../surveys/draw-grid.ts';
import { viewImage } from '../workspace/project-view.ts';

export const DEFAULT_CE = 0.05;

/** `model` is the trained classifier that the detector's setting of that name refers to. */
const protocolFileSchema = protocolSchema.extend({ croftonProtocol: z.literal(1), model: z.unknown().optional() });

export function defaultProbeName(target: Target): string {
  return PROBES.filter((probe) => probe.target === target)[0].name;
}

/** The settings with which this image was measured. */
export function protocolOfImage(
  project: Project,
  imageId: string,
  target: Target,
  name: string,
  sameGrid: boolean,
): Protocol {
  const image = viewImage(project, project.get(Images, imageId));
  const { detection = null, survey = null } = image.measurements.find((entry) => entry.target === target) ?? {};
  const byHand = survey?.shapes === null;
  if (!byHand && !detection?.detector)
    throw new InputError(`"${image.name}" has no detector's settings to save, so detect in it first.`);
  if (sameGrid && !survey) throw new InputError(`"${image.name}" has no grid to save.`);
  // The detector's lengths are in the scale of the time, and would mean other sizes in the present one.
  const { scale } = image.scene;
  const { unit } = scale;
  const rescaled =
    (detection?.parameters.unit ?? unit) !== unit || !isDeepStrictEqual(detection?.scale ?? scale, scale);
  if (!byHand && rescaled)
    throw new InputError(`The scale of "${image.name}" was set after its detection, so detect again first.`);
  return {
    name,
    channel: (byHand ? image : (detection ?? image)).plane.channel,
    unit,
    detector: byHand ? null : (detection?.detector ?? null),
    probe: survey?.probe ?? defaultProbeName(target),
    design: sameGrid && survey ? survey.currentDesign : null,
    wantedCe: survey?.wantedCe ?? DEFAULT_CE,
    classes: survey?.classes ?? ['All'],
  };
}

export function saveProtocol(project: Project, protocol: Protocol): void {
  project.commit('protocol.save', `Saved the protocol ${protocol.name}`, (editor) =>
    editor.put(Protocols, protocol.name, protocol),
  );
}

export function exportProtocol(project: Project, name: string, path: string): Promise<void> {
  const protocol = project.get(Protocols, name);
  const digest = protocol.detector?.settings.model;
  const model = typeof digest === 'string' ? project.data.get(digest) : undefined;
  return writeWholeFile(path, JSON.stringify({ croftonProtocol: 1, ...protocol, model }, null, 2));
}

export async function importProtocol(project: Project, path: string): Promise<Protocol> {
  const text = await readFile(path, 'utf8').catch((error: unknown) => rethrowFileError(error, 'read', path));
  const { model, ...file } = parseInput(protocolFileSchema, parseJson(text, path), `The protocol "${path}"`);
  const protocol = protocolSchema.parse(file);
  checkProtocol(protocol);
  project.transaction(() => {
    if (model !== undefined && project.data.put(model) !== protocol.detector?.settings.model) {
      throw new InputError(`The classifier in "${path}" is not the one that its settings name.`);
    }
    saveProtocol(project, protocol);
  });
  return protocol;
}

function parseJson(text: string, path: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch {
    throw new InputError(`"${path}" is not a Crofton protocol, which is a JSON file.`);
  }
}

function checkProtocol({ name, detector: choice, probe: probeName, design, wantedCe, classes }: Protocol): void {
  const probe = findProbe(probeName);
  if (wantedCe >= 1) throw new InputError(`The CE wanted is a fraction below 1, such as 0.05 for 5%, not ${wantedCe}.`);
  parseInput(gridRequestSchema.shape.classes, classes, 'The list of marker classes');
  if (design) parseInput(probe.design, design, `The grid of the protocol "${name}"`);
  if (!choice) return;
  const detector = findDetector(choice.name);
  parseInput(detector.settings, choice.settings, `A detection setting of the protocol "${name}"`);
  if (detector.target !== probe.target)
    throw new InputError(`The protocol "${name}" detects ${detector.target} but has a grid for ${probe.target}.`);
  if (detector.version !== choice.version) {
    throw new InputError(
      `The protocol "${name}" is for version ${choice.version} of its detector, and this Crofton has version ${detector.version}.`,
    );
  }
}

/** Detects and draws a grid in every image on which work for the protocol's target has not begun. */
export async function applyProtocol(
  project: Project,
  protocol: Protocol,
  seed: number,
  job: Job,
): Promise<BatchOutcome> {
  checkProtocol(protocol);
  const probe = findProbe(protocol.probe);
  const { name, channel, detector, design, wantedCe, classes } = protocol;
  const fresh = project.list(Images).filter(({ id }) => !project.find(Measurements, measurementId(id, probe.target)));
  const random = createRandom(seed);
  const imageIds: string[] = [];
  if (fresh.length > 0)
    project.commit(
      'protocol.apply',
      `Began to apply the protocol ${name} to ${formatCount(fresh.length, 'image')}`,
      () => undefined,
    );
  const problems = await forEachItem(
    fresh,
    (image) => `Working on ${image.name}`,
    job,
    async (image, part) => {
      const gridSeed = random.seed();
      checkUnit(project, image, protocol);
      if (channel !== null && channel !== image.plane.channel) setPlane(project, image.id, { ...image.plane, channel });
      if (detector)
        await detect(project, image.id, { detector: findDetector(detector.name), settings: detector.settings }, part);
      const proposed = proposedGrid(project, image.id, probe, wantedCe);
      drawGrid(project, { ...proposed, design: design ?? proposed.design, classes }, gridSeed);
      imageIds.push(image.id);
    },
  );
  return { imageIds, problems };
}

function checkUnit(project: Project, image: Image, { name, unit, detector, design }: Protocol): void {
  const isGivenLength = ({ kind, key }: { kind: string; key: string }): boolean =>
    kind === 'length' && typeof detector?.settings[key] === 'number';
  const hasLengths = design !== null || (detector !== null && findDetector(detector.name).controls.some(isGivenLength));
  const own = project.get(Calibrations, image.id).scale.unit;
  if (hasLengths && own !== unit)
    throw new InputError(`The protocol "${name}" gives lengths in ${unit}, but "${image.name}" is measured in ${own}.`);
}

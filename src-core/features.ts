import type { Analysis } from './analysis/analysis.ts';
import type { Detector } from './analysis/detector.ts';
import type { Feature } from './analysis/feature.ts';
import { InputError } from './errors.ts';
import type { Probe } from './survey/probe.ts';
import { booleanModel } from './boolean-model/feature.ts';
import { classifier } from './classifier/feature.ts';
import { count } from './count/feature.ts';
import { curves } from './curves/feature.ts';
import { design } from './design/feature.ts';
import { interpolation } from './interpolation/feature.ts';
import { particles } from './particles/feature.ts';
import { phase } from './phase/feature.ts';
import { sampling } from './sampling/feature.ts';
import { sections } from './sections/feature.ts';
import { survey } from './survey/feature.ts';

const FEATURES: readonly Feature[] = [
  survey,
  count,
  particles,
  curves,
  design,
  phase,
  sections,
  sampling,
  booleanModel,
  interpolation,
  classifier,
];

export const ANALYSES = FEATURES.flatMap((feature) => feature.analyses ?? []);
export const PROBES = FEATURES.flatMap((feature) => feature.probes ?? []);
export const DETECTORS = FEATURES.flatMap((feature) => feature.detectors ?? []);

/** Without a version, the newest. */
export function findAnalysis(name: string, version?: number): Analysis {
  const versions = ANALYSES.filter((analysis) => analysis.name === name).sort((a, b) => b.version - a.version);
  const found = versions.find((analysis) => version === undefined || analysis.version === version);
  return found ?? refuse('analysis', version === undefined ? name : `${name}, version ${version}`);
}

export function findProbe(name: string): Probe {
  return PROBES.find((probe) => probe.name === name) ?? refuse('probe', name);
}

export function findDetector(name: string): Detector {
  return DETECTORS.find((detector) => detector.name === name) ?? refuse('detector', name);
}

function refuse(what: string, name: string): never {
  throw new InputError(`This version of Crofton has no ${what} called "${name}".`);
}

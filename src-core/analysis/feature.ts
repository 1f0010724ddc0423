import type { Probe } from '../survey/probe.ts';
import type { Analysis } from './analysis.ts';
import type { Detector } from './detector.ts';

/** What one folder of the core adds to the app. `src-core/features.ts` lists them. */
export interface Feature {
  readonly analyses?: readonly Analysis[];
  readonly probes?: readonly Probe[];
  readonly detectors?: readonly Detector[];
}

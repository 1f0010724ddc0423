import type { Settings } from '../analysis/controls.ts';
import type { Region } from '../geometry/region.ts';
import type { Protocol } from '../record/records.ts';
import type { Scene } from '../survey/probe.ts';
import type { DetectedTotal, Target } from '../survey/targets.ts';
import type { Calibration, Detection, Image, ReviewProgress, Specimen, StoredResult, Survey } from './records.ts';

/** A project as the window sees it. */
export interface ProjectView {
  readonly name: string;
  readonly path: string;
  readonly specimens: readonly Specimen[];
  readonly images: readonly ImageView[];
  readonly results: readonly ResultView[];
  readonly events: number;
  readonly head: string;
  /** Why nothing can be stored, if so. */
  readonly readOnly: string | null;
  readonly blind: boolean;
  readonly signOffs: readonly { readonly specimenId: string; readonly operator: string; readonly time: string }[];
  readonly protocols: readonly Protocol[];
}

export interface ImageView extends Image {
  /** Its file is not where it was. */
  readonly missing: boolean;
  readonly calibration: Calibration;
  readonly region: Region;
  readonly scene: Scene;
  readonly measurements: readonly MeasurementView[];
}

export interface MeasurementView {
  readonly target: Target;
  readonly detection: Detection | null;
  readonly detected: DetectedTotal | null;
  readonly survey: SurveyView | null;
  /** Every grid ever drawn for this target on this picture. */
  readonly gridsDrawn: number;
}

export interface SurveyView extends Survey {
  /** The design at the present scale. */
  readonly currentDesign: Settings;
  readonly progress: ReviewProgress;
  /** Why this grid no longer gives a valid estimate, if so. */
  readonly outdated: string | null;
}

export interface ResultView extends Omit<StoredResult, 'dependencies'> {
  /** Something that it was computed from has changed since. */
  readonly stale: boolean;
}

import type { Component } from 'vue';
import DetectStep from '../detect/DetectStep.vue';
import ImagesStep from '../images/ImagesStep.vue';
import RegionStep from '../region/RegionStep.vue';
import ReportPreview from '../report/ReportPreview.vue';
import ReportStep from '../report/ReportStep.vue';
import ResultsOverview from '../results/ResultsOverview.vue';
import ResultsStep from '../results/ResultsStep.vue';
import ReviewStep from '../review/ReviewStep.vue';
import SampleStep from '../sample/SampleStep.vue';
import type { StepName } from './measure.ts';

export interface Step {
  readonly name: StepName;
  /** The side panel. It gets the current image as its `image` prop, unless the step is about the whole project. */
  readonly panel: Component;
  /** Shown in place of the viewer. */
  readonly content?: Component;
  readonly wholeProject?: boolean;
  /** It shows names or estimates, so it is closed in blind mode. */
  readonly revealing?: boolean;
}

export const STEPS: readonly Step[] = [
  { name: 'Images', panel: ImagesStep },
  { name: 'Region', panel: RegionStep },
  { name: 'Detect', panel: DetectStep },
  { name: 'Sample', panel: SampleStep },
  { name: 'Review', panel: ReviewStep },
  { name: 'Results', panel: ResultsStep, content: ResultsOverview, revealing: true },
  { name: 'Report', panel: ReportStep, content: ReportPreview, wholeProject: true, revealing: true },
];

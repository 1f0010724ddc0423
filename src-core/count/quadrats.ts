import { inflate, boxContains } from '../geometry/box.ts';
import { clipShape } from '../geometry/region.ts';
import { createPlacer, randomPose } from '../placement/placements.ts';
import { repetitionControls, repetitionOf } from '../placement/repeated-design.ts';
import { formatPercent, formatQuantity } from '../units/format.ts';
import { detectedMark } from '../survey/marks.ts';
import type { Probe } from '../survey/probe.ts';
import { countAnalysis, countInputs } from './count-analysis.ts';
import { frameCounts, frameLines } from './counting-frame.ts';
import { proposeQuadrats } from './propose-quadrats.ts';
import { layFrames, quadratDesignSchema, type Frame, type QuadratDesign } from './quadrat-grid.ts';

export const quadrats: Probe<QuadratDesign, Frame> = {
  name: 'quadrats',
  label: 'Counting frames',
  target: 'particles',
  fieldNoun: 'frame',
  instructions:
    'Count every particle that is inside the frame or touches a dashed line, unless it touches the solid forbidden line. ' +
    'Ignore any part outside the region.',
  marksEdges: true,
  design: quadratDesignSchema,
  controls: [
    { key: 'spacing', label: 'Spacing', kind: 'length', help: 'From one frame to the next.' },
    { key: 'frame', label: 'Frame side', kind: 'length' },
    ...repetitionControls(
      'How many times the grid is laid. Five suit tissue whose layers run along the rows or columns.',
    ),
  ],
  analysis: countAnalysis,
  propose: proposeQuadrats,

  describe(design, unit) {
    const { spacing, frame } = design;
    const { placements } = repetitionOf(design, 'xy');
    const grid = `Frames of ${formatQuantity(frame, unit)}, every ${formatQuantity(spacing, unit)}`;
    return `${grid}: ${formatPercent((frame / spacing) ** 2)} of the area${placements > 1 ? `, laid ${placements} times` : ''}`;
  },

  // Frames lie along the image's axes, so the angle is not used.
  layFields: (scene, design, random) =>
    layFrames(scene, design, createPlacer(repetitionOf(design, 'xy'))(randomPose(random), random)),

  guides({ bounds }) {
    const { forbidden, acceptance } = frameLines(bounds, bounds.height / 3);
    return [
      { kind: 'line', path: acceptance, colour: 'accept', dashed: true },
      { kind: 'line', path: forbidden, colour: 'forbid' },
    ];
  },

  detectedMarks: ({ bounds }, shapes, { space }) =>
    shapes.flatMap((shape) => {
      const inside = clipShape(shape, space);
      return inside && frameCounts(bounds, inside.paths) ? [detectedMark(shape.centre, shape.id, inside.cut)] : [];
    }),

  // A particle that counts can have its centre outside the frame.
  placeMark: ({ bounds }, point) => (boxContains(inflate(bounds, bounds.width), point) ? point : null),

  amountPerMark: (design) => (design.spacing / design.frame) ** 2 / repetitionOf(design, 'xy').placements,

  inputs: countInputs,
};

import { inflate, boxContains } from '../geometry/box.ts';
import { clipShape } from '../geometry/region.ts';
import { formatPercent, formatQuantity } from '../units/format.ts';
import { detectedMark } from '../survey/marks.ts';
import { sceneArea, type Probe } from '../survey/probe.ts';
import { countAnalysis, tallyFrames } from './count-analysis.ts';
import { frameCounts, frameLines } from './counting-frame.ts';
import { proposeQuadrats } from './propose-quadrats.ts';
import { layFrames, quadratDesignSchema, type QuadratDesign } from './quadrat-grid.ts';

export const quadrats: Probe<QuadratDesign> = {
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
  ],
  analysis: countAnalysis,
  propose: proposeQuadrats,

  describe: ({ spacing, frame }, unit) =>
    `Frames of ${formatQuantity(frame, unit)}, every ${formatQuantity(spacing, unit)}: ` +
    `${formatPercent((frame / spacing) ** 2)} of the area`,

  layFields: (scene, design, random) => layFrames(scene, design, { x: random.uniform(), y: random.uniform() }),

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

  amountPerMark: ({ spacing, frame }) => (spacing / frame) ** 2,

  inputs: ({ scene, design, detected, classes, fields }) => ({
    ...design,
    unit: scene.scale.unit,
    area: sceneArea(scene),
    detected,
    classes,
    frames: tallyFrames(fields, classes.length),
  }),
};

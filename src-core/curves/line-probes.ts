import { repetitionOf } from '../placement/repeated-design.ts';
import { sceneArea, type Probe } from '../survey/probe.ts';
import { intersectionMarks, nearestOnLines, placeOnGrid, tallyLines } from './intersections.ts';
import { lengthAnalysis, type LengthInputs } from './length-analysis.ts';
import { describeGrid } from './length-report.ts';
import { lengthPerIntersection, type LineGrid } from './line-counts.ts';
import { layLineFields, stretchEnds, type LineField } from './line-fields.ts';
import {
  drawPlacements,
  LINE_CONTROLS,
  lineDesignSchema,
  placementCount,
  posesOf,
  type LineDesign,
} from './line-placement.ts';
import { proposeLines } from './propose-lines.ts';

/** How far from a test line a click may fall, as a share of the field's side. */
const CLICK_REACH = 0.05;

function lineProbe(name: string, label: string, families: 1 | 2): Probe<LineDesign, LineField> {
  const gridOf = (design: LineDesign): LineGrid => ({
    families,
    spacing: design.spacing,
    frame: design.frame ?? null,
    placements: placementCount(design),
  });
  return {
    name,
    label,
    target: 'curves',
    fieldNoun: 'field',
    instructions:
      'Mark every place where the centre line of a curve crosses a green test line. A curve that crosses twice counts twice.',
    design: lineDesignSchema,
    controls: LINE_CONTROLS,
    analysis: lengthAnalysis,
    propose: (request) => proposeLines(request, families),
    describe: (design, unit) => describeGrid(gridOf(design), unit),
    layFields: (scene, design, random) =>
      layLineFields(scene, families, { ...design, ...gridOf(design) }, drawPlacements(design, random)),

    guides: ({ lattice, stretches }) =>
      stretches.map((stretch) => ({
        kind: 'line',
        path: stretchEnds(lattice, stretch).flatMap(({ x, y }) => [x, y]),
        colour: 'accept',
        thin: true,
      })),

    detectedMarks: intersectionMarks,

    cellOf: (field, mark) => Object.values(placeOnGrid(field, mark)).join(),

    placeMark(field, click) {
      const { point, distance } = nearestOnLines(field, click);
      return distance <= CLICK_REACH * Math.max(field.bounds.width, field.bounds.height) ? point : null;
    },

    amountPerMark: (design) => lengthPerIntersection(gridOf(design)),

    inputs: ({ scene, design, detected, classes, fields }): LengthInputs => ({
      ...gridOf(design),
      placement: repetitionOf(design, 'x-angle').placement,
      poses: posesOf(
        scene,
        design,
        fields.map(({ field }) => field),
      ),
      unit: scene.scale.unit,
      area: sceneArea(scene),
      detected,
      classes: [...classes],
      tallies: tallyLines(fields, classes.length),
    }),
  };
}

export const squareGrid = lineProbe('square', 'Square grid', 2);
export const parallelLines = lineProbe('lines', 'Parallel lines', 1);

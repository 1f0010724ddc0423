import { XMLParser } from 'fast-xml-parser';
import { z } from 'zod';
import { InputError } from '../../../../src-core/errors.ts';
import { pointShape } from '../../../../src-core/geometry/shape.ts';
import { micrometreScale, micrometresPer, type Scale } from '../../../../src-core/units/scale.ts';
import { parseInput } from '../../../../src-core/validation.ts';
import { annotationsOf, PIXEL_CENTRE, type Annotations } from '../annotations.ts';

const numeral = z.string().min(1).transform(Number).pipe(z.number());
const calibrationSchema = z.object({ X_Calibration: numeral, Y_Calibration: numeral, Calibration_Unit: z.string() });
const markerTypeSchema = z.strictObject({
  Type: z.string(),
  Name: z.string().optional(),
  Marker: z.array(z.object({ MarkerX: numeral, MarkerY: numeral, MarkerZ: numeral.optional() })).default([]),
});
const fileSchema = z.object({
  CellCounter_Marker_File: z.object({
    Image_Properties: calibrationSchema.optional().catch(undefined),
    Marker_Data: z.object({ Marker_Type: z.array(markerTypeSchema) }),
  }),
});

/** Markers are whole pixels, whatever calibration the file notes. */
export function parseCellCounter(text: string, name: string): Annotations {
  if (!text.includes('<CellCounter_Marker_File')) throw new InputError(`${name} is not a Cell Counter marker file.`);
  const file = parseInput(fileSchema, parseXml(text, name), name).CellCounter_Marker_File;
  const objects = file.Marker_Data.Marker_Type.flatMap(({ Type, Name, Marker }) =>
    Marker.map(({ MarkerX, MarkerY, MarkerZ }) => ({
      shapes: [pointShape(MarkerX + PIXEL_CENTRE, MarkerY + PIXEL_CENTRE)],
      points: 1,
      className: Name || `Type ${Type}`,
      slice: MarkerZ,
    })),
  );
  const scale = file.Image_Properties ? scaleOf(file.Image_Properties) : null;
  return annotationsOf(name, objects, { format: 'Cell Counter', scale });
}

function parseXml(text: string, name: string): unknown {
  const parser = new XMLParser({ parseTagValue: false, isArray: (tag) => tag === 'Marker' || tag === 'Marker_Type' });
  try {
    return parser.parse(text, true);
  } catch {
    throw new InputError(`${name} is not valid XML; it may be cut short.`);
  }
}

function scaleOf({
  X_Calibration: x,
  Y_Calibration: y,
  Calibration_Unit,
}: z.infer<typeof calibrationSchema>): Scale | null {
  const factor = micrometresPer(Calibration_Unit);
  return factor && x > 0 && y > 0 ? micrometreScale(x * factor, y * factor) : null;
}

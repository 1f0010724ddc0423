/** Byte offsets in an ImageJ ROI, which is big-endian. */
export const AT = {
  version: 4,
  type: 6,
  top: 8,
  left: 10,
  bottom: 12,
  right: 14,
  vertices: 16,
  /** Four floats: a line's ends, or a box. For more than 65,535 vertices, their number as an integer. */
  floats: 18,
  shapeLength: 36,
  subtype: 48,
  options: 50,
  cornerDiameter: 54,
  position: 56,
  secondHeader: 60,
  coordinates: 64,
} as const;

/** Offsets from the start of the second header. */
export const SECOND = { z: 8, counters: 48, length: 64 } as const;

/** By type code, with the names that ImageJ shows. */
export const ROI_TYPES = [
  'Polygon',
  'Rectangle',
  'Oval',
  'Straight Line',
  'Freeline',
  'Polyline',
  'No selection',
  'Freehand',
  'Traced',
  'Angle',
  'Point',
] as const;
export type RoiType = (typeof ROI_TYPES)[number];

export const MAGIC = 0x496f7574;
export const OPTION = { splineFit: 1, subPixel: 128 } as const;
export const SUBTYPE = { text: 1, image: 4 } as const;

/** The steps of a composite's outline, each followed by its coordinates. */
export const STEP = { move: 0, line: 1, quadratic: 2, cubic: 3, close: 4 } as const;

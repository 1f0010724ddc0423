/** No feature of a pixel sees further than this many pixels. */
export const FEATURE_REACH = 104;

/** The side of the tiles in which painted pixels are gathered. */
export const TRAINING_TILE = 512;

/** In pixels. The upper limit bounds the margin of a tile. */
export const [SMALLEST_DIAMETER, LARGEST_DIAMETER] = [2, 256];

/**
 * - `plain`: particles on a background.
 * - `tissue`: stained nuclei, in cytoplasm that takes up some of the stain.
 * - `grainy`: pale nuclei in tissue, whose chromatin and nucleoli would pass for particles themselves.
 */
export type Style = keyof typeof STYLES;

interface StyleValues {
  /** Where the outline lies between the base and the nearest peak. A blurred edge lies at half its height. */
  readonly edgeHeight: number;
  /** In diameters: a spot smaller than this does not count as a peak. */
  readonly peakSmoothing: number;
  /** How much of the cytoplasm is taken as the base. Not all, because a large nucleus is mistaken for it. */
  readonly cytoplasmShare: number;
  /** How much a dip or step in intensity counts towards splitting. */
  readonly intensityWeight: number;
  /** The power of the size by which a trial is favoured. Tissue is full of small round things that are not nuclei. */
  readonly sizePrior: number;
  /** How much of the background's spread a trial takes for noise. In tissue much of it is structure. */
  readonly noiseShare: number;
}

export const STYLES = {
  plain: { edgeHeight: 0.48, peakSmoothing: 0.1, cytoplasmShare: 0, intensityWeight: 1, sizePrior: 0, noiseShare: 1 },
  tissue: {
    edgeHeight: 0.48,
    peakSmoothing: 0.1,
    cytoplasmShare: 0.85,
    intensityWeight: 1,
    sizePrior: 0.4,
    noiseShare: 1,
  },
  grainy: {
    edgeHeight: 0.4,
    peakSmoothing: 0.16,
    cytoplasmShare: 0.5,
    intensityWeight: 0.2,
    sizePrior: 1.2,
    noiseShare: 0.7,
  },
} satisfies Record<string, StyleValues>;

/** Counted into a variance, so that a review with no corrections is not read as certainty. */
export const UNSEEN_CORRECTIONS = 2;

/** Matheron's (1971) variance of a point count, for each spacing of a smooth and isotropic boundary. */
export const VARIANCE_PER_BOUNDARY = 0.0724;

/** The upper 97.5% limit of a Poisson mean when nothing was seen. */
export const MOST_UNSEEN = -Math.log(0.025);

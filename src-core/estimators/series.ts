/** Cₖ = Σ fᵢ fᵢ₊ₖ. */
export function covariogram(series: ArrayLike<number>, lag: number): number {
  let total = 0;
  for (let i = lag; i < series.length; i++) total += series[i - lag] * series[i];
  return total;
}

/** D(ν) = 3(C₀ − ν) − 4C₁ + C₂, the covariogram's slope at zero once the noise ν is taken off. It can be negative. */
export function covariogramSlope(series: ArrayLike<number>, noise: number): number {
  return 3 * (covariogram(series, 0) - noise) - 4 * covariogram(series, 1) + covariogram(series, 2);
}

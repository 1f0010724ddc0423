/** Mean, variance and standard error of simulated values, written apart from the code under test. */
export function summarise(values) {
  const mean = values.reduce((total, value) => total + value, 0) / values.length;
  const variance = values.reduce((total, value) => total + (value - mean) ** 2, 0) / (values.length - 1);
  return { mean, variance, standardError: Math.sqrt(variance / values.length) };
}

/** How many standard errors the mean of the estimates lies from the truth. */
export function biasInStandardErrors(estimates, truth) {
  const { mean, standardError } = summarise(estimates);
  return Math.abs(mean - truth) / standardError;
}

/** The share of results whose 95% interval holds the truth. A missing interval counts as a miss. */
export const coverage = (results, truth) =>
  results.filter(({ ci95 }) => ci95 && ci95[0] <= truth && truth <= ci95[1]).length / results.length;

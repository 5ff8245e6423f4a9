export {
  DIVISOR_OPTIMIZERS,
  type DivisorOptimizer,
  optimizeDivisor,
  SURVEYED_METHODS,
  type SurveyedMethod,
  surveyedGcd,
  surveyedGcdOfMany,
} from "./surveyed/gcd.js";
export { type MultivariateGcdResult, type MultivariateInput, multivariateGcd } from "./surveyed/multivariate/gcd.js";
export type { MultivariatePolynomial } from "./surveyed/multivariate/tensor.js";
export {
  type CommonRootOptions,
  type CommonRootResult,
  nearestCommonRoot,
  type PseudozeroOverlap,
  pseudozeroOverlap,
} from "./surveyed/queries/common-root.js";
export {
  type CoprimalityBounds,
  type CoprimalityOptions,
  coprimalityBounds,
  quasiGcdPrecision,
} from "./surveyed/queries/coprimality.js";
export { type DeltaGcdOptions, type DeltaGcdResult, deltaGcd, matchingBounds } from "./surveyed/queries/delta-gcd.js";
export {
  type MetricOptions,
  nearestWithRoot,
  polynomialDistance,
  pseudozeroLevels,
} from "./surveyed/queries/pseudozeros.js";
export { type Remainder, type RemainderOptions, remainderSequence } from "./surveyed/queries/remainders.js";

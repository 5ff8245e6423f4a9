export { type DegreeBounds, degreeBounds } from "./api/bounds.js";
export { divisorOfDegree, type RefineOptions, refineDivisor } from "./api/divisor.js";
export { approximateGcd, approximateGcdOfMany, GCD_METHODS, type GcdMethod } from "./api/gcd.js";
export type { DivisorOptions, GcdOptions, Measure, Refinement } from "./options.js";
export type { DivisorResult, GcdResult } from "./result.js";
export type { Normalization } from "./search/refine.js";
export {
  type MultipleRoot,
  type MultipleRootsOptions,
  type MultipleRootsResult,
  multipleRoots,
} from "./uses/multiple-roots.js";
export { type RationalOptions, type ReducedRational, reduceRational } from "./uses/reduce-rational.js";

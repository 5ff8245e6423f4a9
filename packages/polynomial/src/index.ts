export {
  backwardError,
  type ConditionNumber,
  conditionNumber,
  type MeasureOptions,
  type VectorLike,
} from "./api/measures.js";
export type { CoefficientNorm } from "./matrix/block-polynomial.js";
export type { Side } from "./matrix/errors.js";
export {
  type SeparatedTropicalRoots,
  separatedTropicalRoots,
  type TropicalRoot,
  tropicalRoots,
} from "./scalar/tropical.js";

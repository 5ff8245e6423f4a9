export type { MeasureOptions, SideOption, VectorLike } from "./api/arguments.js";
export {
  backwardError,
  type ConditionNumber,
  componentwiseBackwardError,
  conditionNumber,
  eigenvalueBackwardError,
  pencilConditionNumber,
  tripleBackwardError,
} from "./api/measures.js";
export type { CoefficientNorm } from "./matrix/block-polynomial.js";
export type { Side } from "./matrix/errors.js";
export {
  type SeparatedTropicalRoots,
  separatedTropicalRoots,
  type TropicalRoot,
  tropicalRoots,
} from "./scalar/tropical.js";

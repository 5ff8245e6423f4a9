export {
  BASIS_KINDS,
  basisRecurrence,
  checkBasis,
  isRealBasis,
  type Recurrence,
  requireMonomial,
} from "./bases/basis.js";
export { BlockPolynomial } from "./matrix/block-polynomial.js";
export { applyWeighted, backwardErrors, conditionNumbers, type Side } from "./matrix/errors.js";
export { grade, type Sides, type SolverReport, sidesToCompute } from "./matrix/grade.js";
export {
  type BasisWeights,
  basisWeights,
  fromRatio,
  INFINITE_VALUE,
  toHomogeneous,
  toQuotient,
  ZERO_VALUE,
} from "./matrix/homogeneous.js";
export { joinSpectra, keepBestVectors, repeatedValue, type Spectrum, type SpectrumValue } from "./matrix/spectrum.js";
export {
  type CoefficientOrder,
  type CoefficientsLike,
  nonzeroRange,
  toCoefficients,
  toScalars,
} from "./scalar/coefficients.js";
export { newtonPolygon, separatedRootsFromLogs, type TropicalRoot, tropicalRootsFromLogs } from "./scalar/tropical.js";

export type { MeasureOptions, SideOption, VectorLike } from "./api/arguments.js";
export { type EvaluateOptions, evaluateMatrixPolynomial } from "./api/evaluate.js";
export {
  backwardError,
  type ConditionNumber,
  componentwiseBackwardError,
  conditionNumber,
  eigenvalueBackwardError,
  pencilConditionNumber,
  tripleBackwardError,
} from "./api/measures.js";
export { backwardPerturbation, type PerturbationOptions } from "./api/perturbation.js";
export { type Contour, type CountOptions, countEigenvalues, type EigenvalueCount } from "./localization/contour.js";
export { type GershgorinOptions, type GershgorinRegions, gershgorinRegions } from "./localization/gershgorin.js";
export type { Grid } from "./localization/grid.js";
export { type PelletOptions, pelletBounds } from "./localization/pellet.js";
export { type TropicalBounds, type TropicalBracket, tropicalBounds } from "./localization/tropical.js";
export type { CoefficientNorm } from "./matrix/block-polynomial.js";
export type { Side } from "./matrix/errors.js";
export { type PelletAnnulus, type PelletBounds, type PelletGap, scalarPelletBounds } from "./scalar/pellet.js";
export {
  type SeparatedTropicalRoots,
  separatedTropicalRoots,
  type TropicalRoot,
  tropicalRoots,
} from "./scalar/tropical.js";
export {
  type InvariantPair,
  invariantPairChange,
  invariantPairResidual,
  type MinimalPair,
  minimalPair,
} from "./structure/invariant-pairs.js";
export { type JordanOptions, type JordanPair, jordanChains } from "./structure/jordan.js";
export {
  type Decoupling,
  hasDiagonalStructure,
  type RayleighFunctionals,
  rayleighFunctionals,
  testDecoupling,
} from "./structure/quadratics.js";

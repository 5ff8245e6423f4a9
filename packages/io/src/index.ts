export { readMatrixMarket } from "./matrix-market/read.js";
export { DEFAULT_LIMITS, type ReadLimits, type ReadOptions } from "./options.js";
export { parsePolynomial } from "./polynomial/expression.js";
export { readPolynomial } from "./polynomial/read.js";
export {
  POLYNOMIAL_LIMITS,
  type PolynomialLimits,
  type PolynomialReadOptions,
  type WrittenPolynomial,
} from "./polynomial/written.js";
export { type CoefficientReadOptions, type MatrixReadOptions, readCoefficients, readMatrix } from "./read-matrix.js";
export type { NamedMatrix } from "./variables/choose.js";

export { unitaryBounds } from "./matrix/bounds.js";
export { aberth, laguerre } from "./matrix/methods.js";
export type { MatrixRootOptions } from "./matrix/options.js";
export type { ParlettEigenvalue } from "./matrix/parlett/iteration.js";
export { type ParlettOptions, type ParlettResult, parlett } from "./matrix/parlett/parlett.js";
export {
  type ExactEntry,
  type RationalFunction,
  type RationalHessenberg,
  type RationalHessenbergOptions,
  rationalGramSchmidt,
  rationalHessenberg,
} from "./matrix/rational/arnoldi.js";
export { composeWithMatrix, valuesToMonomials } from "./matrix/rayleigh/monomials.js";
export { type PencilRqiOptions, type PencilRqiResult, pencilRqi } from "./matrix/rayleigh/pencil.js";
export { type RqiOptions, type RqiRunOptions, rqi, rqiBasins } from "./matrix/rayleigh/rqi.js";
export type { RayleighRun } from "./matrix/rayleigh/two-sided.js";
export { detectStructure, type MatrixStructure } from "./matrix/structure.js";

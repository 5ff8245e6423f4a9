export { type SparseMatrix, sparseFromTriplets, type Triplets } from "@polyeig/core";
export { analyze, minimumDegreeOrder, nestedDissectionOrder } from "./api/analysis.js";
export {
  type SparseFactorization,
  type SparseFactorOptions,
  type SparseLdlFactorization,
  sparseLdl,
  sparseLu,
} from "./api/factorizations.js";
export {
  type SparseOperator,
  sparseAdjoint,
  sparseOperator,
  sparseProduct,
  sparseSum,
  sparseSymmetry,
  sparseTranspose,
  toSparse,
} from "./api/matrices.js";
export type { SparseSymmetry } from "./matrix/symmetry.js";
export type { Ordering } from "./ordering/choice.js";
export {
  type AnalysisOptions,
  type FactorKind,
  type FactorMemory,
  factorMemory,
  type SparseAnalysis,
} from "./symbolic/analysis.js";

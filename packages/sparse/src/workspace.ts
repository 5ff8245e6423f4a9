export { SparseCombination } from "./matrix/combination.js";
export { compress, transposeMatrix } from "./matrix/compressed.js";
export { copyInSparse, multiplySparse, SparseBlock } from "./matrix/sparse-block.js";
export { findSymmetry } from "./matrix/symmetry.js";
export { factorSparse } from "./numeric/factor.js";
export type { SparseFactors } from "./numeric/solver.js";
export { analyze, factorMemory, type SparseAnalysis } from "./symbolic/analysis.js";

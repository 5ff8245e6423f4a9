export { SparseCombination } from "./matrix/combination.js";
export { compress, type SparsePattern, transposeMatrix } from "./matrix/compressed.js";
export { copyInSparse, multiplySparse, SparseBlock } from "./matrix/sparse-block.js";
export { findSymmetry, type SparseSymmetry } from "./matrix/symmetry.js";
export { type FactorOptions, factorSparse } from "./numeric/factor.js";
export type { SparseFactors } from "./numeric/solver.js";
export { type AnalysisOptions, analyze, factorMemory, type SparseAnalysis } from "./symbolic/analysis.js";

export { readMatrixMarket } from "./matrix-market/read.js";
export { DEFAULT_LIMITS, type ReadLimits, type ReadOptions } from "./options.js";
export { readMatrix } from "./read-matrix.js";

// The main entry without the polynomial readers, for a quicker start.
export { type CoefficientReadOptions, type MatrixReadOptions, readCoefficients, readMatrix } from "./read-matrix.js";
export type { NamedMatrix } from "./variables/choose.js";

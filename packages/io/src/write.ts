export { writeMat } from "./writing/mat.js";
export { writeNpz } from "./writing/npz.js";
export { type CsvCell, writeCsv, writeCsvMatrix, writeJsonMatrices, writeMatrixMarket } from "./writing/text.js";
export type { Saved, SavedVariables } from "./writing/values.js";

export { addDiagonalProduct } from "../matrix/bands";
export { characteristicValues } from "../matrix/characteristic";
export { generalSums } from "../matrix/elimination";
export { evaluateEntries, weighPowers } from "../matrix/entries";
export { hessenbergSums, tridiagonalSums } from "../matrix/hyman";
export { nullVectors, residualNorms } from "../matrix/rotations";
export { selectMatrix } from "../matrix/slots";

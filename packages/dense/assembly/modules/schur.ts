export { chaseDoubleShift, chaseSingleShift } from "../bulge";
export { eliminateColumn, restoreTriangle, rotateColumns } from "../column-elimination";

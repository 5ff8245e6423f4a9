export { chaseBand, chaseTriangle, markGaps } from "../band-chase";
export { prepareShears, rotateByDiamond, shearByDiamond } from "../diamond";
export { rotateColumnRun, rotateRowRun } from "../rotation-runs";

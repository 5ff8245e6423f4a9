// The steps of a front are exported only to keep them from being inlined: an engine swaps in optimized code between
// calls, and one call of the loop lasts for a whole subtree.
export { assembleFront, eliminateFronts, factorFront, factorPanel, finishFront } from "./fronts";
export { gatherProduct, scatterProduct } from "./products";
export { addAliases, fillAliases, loadVector, solveBackward, solveDiagonal, solveForward, storeVector } from "./solve";
export { renameVariables } from "./strips";
export { packPivotRows, productDepth, updateFront, updateRows } from "./update";

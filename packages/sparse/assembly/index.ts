export { addContribution, addLines, clearFront, copyContribution } from "./assemble";
export { packComplex } from "./columns";
export { ldlPanel } from "./ldl";
export { luPanel } from "./lu";
export { gatherProduct, scatterProduct } from "./products";
export { loadVector, solveBackward, solveDiagonal, solveForward, storeVector } from "./solve";
export { renameVariables, storeStrips } from "./strips";

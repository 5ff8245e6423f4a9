// These two are for the test of threads, which runs on the built package.
export { orthonormalizeColumns, randomBlock } from "./basis/gram-schmidt.js";
export { tryPal } from "./methods/pal.js";
export { tryProportional } from "./methods/proportional.js";
export { selectInside } from "./methods/region.js";
export { checkProblem, isOperator } from "./problem/input.js";
export { atUnitScale } from "./problem/scale.js";
export { readSelection, SELECTIONS, selectFrom } from "./problem/selection.js";
export { withRightVectors } from "./regions/pairs.js";
export { readRegion, rectangle, requireInterval } from "./regions/shape.js";
export { readPlan } from "./search/options.js";

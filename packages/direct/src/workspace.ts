export { middleOf } from "./hyperbolic/bisection.js";
export { realRoots } from "./hyperbolic/hermitian-quadratic.js";
export { solveAuto } from "./methods/auto.js";
export { solveCompanion } from "./methods/companion.js";
export { solveKvadeig } from "./methods/kvadeig.js";
export { tryProportional } from "./methods/proportional.js";
export { logSize, timesPower, withinRange } from "./pipeline/extreme-range.js";
export { type Method, type Request, runMethod, type Solution } from "./pipeline/run.js";
export type { Quadratic } from "./solvents/cyclic-reduction.js";

export { solveCompanion } from "./methods/companion.js";
export { solveQuadeig } from "./methods/quadeig.js";
export { type Method, type Request, runMethod, type Solution } from "./pipeline/run.js";

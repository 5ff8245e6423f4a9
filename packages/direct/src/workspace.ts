export { solveCompanion } from "./methods/companion.js";
export { solveKvadeig } from "./methods/kvadeig.js";
export { solveKvarteig } from "./methods/kvarteig.js";
export { solveQuadeig } from "./methods/quadeig.js";
export { solveDeflated } from "./pipeline/deflated.js";
export { type Method, type Request, runMethod, type Solution } from "./pipeline/run.js";
export { solveGaubertSharify } from "./methods/gaubert-sharify.js";
export { solveTropical } from "./methods/tropical.js";
export { restoreConjugates } from "./pipeline/conjugates.js";

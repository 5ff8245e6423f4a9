// Loaded only for --out and --plot.
export { savableEigen } from "./eigen.js";
export { savableGcd, savableMultiplicities } from "./gcd.js";
export { savableRoots } from "./roots.js";
export { save } from "./save.js";

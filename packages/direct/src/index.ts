export { type CompanionOptions, companion } from "./methods/companion.js";
export { type QuadeigOptions, type QuadraticScaling, quadeig } from "./methods/quadeig.js";

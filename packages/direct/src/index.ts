export { type CompanionOptions, companion } from "./methods/companion.js";
export { type KvadeigOptions, kvadeig } from "./methods/kvadeig.js";
export { type KvarteigOptions, kvarteig } from "./methods/kvarteig.js";
export { type QuadeigOptions, type QuadraticScaling, quadeig } from "./methods/quadeig.js";
export { type GaubertSharifyOptions, gaubertSharify } from "./methods/gaubert-sharify.js";
export { type TropicalOptions, tropical } from "./methods/tropical.js";

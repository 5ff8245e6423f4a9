export { GALLERY, type GalleryEntry, galleryProblem } from "./catalog.js";
export { type DampedBeamOptions, dampedBeam } from "./damped-beam.js";
export type { SparseQuadratic } from "./problem.js";
export { type SpringChainOptions, springChain } from "./spring-chain.js";

export * from "./bases.js";
export * from "./heap.js";
export * from "./matrices.js";
export * from "./spectra.js";
export * from "./threads.js";

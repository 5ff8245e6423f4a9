export { reduceSimultaneously, type SimultaneousReduction } from "./li-ye/reduction.js";
export { arnoldiProcess, krylovBasisByQr, type PowerOptions, powerMethod } from "./processes/arnoldi.js";
export { type LanczosBounds, type LanczosBoundsInput, lanczosBounds } from "./processes/bounds.js";
export {
  type LanczosOptions,
  lanczosProcess,
  type PseudoLanczosResult,
  pseudoLanczosProcess,
} from "./processes/lanczos.js";
export { type LiYeOptions, type LiYeResult, type LiYeRitzPair, liYeProcess, liYeReduction } from "./processes/li-ye.js";
export { type RayleighRitzOptions, type RayleighRitzResult, rayleighRitz } from "./processes/rayleigh-ritz.js";
export type { ProcessOptions, ProcessResult, RitzPair } from "./processes/result.js";
export { type SecondOrderOptions, type SecondOrderResult, secondOrderProcess } from "./processes/second-order.js";
export {
  type RitzTriple,
  type TwoSidedOptions,
  type TwoSidedResult,
  twoSidedLanczosProcess,
} from "./processes/two-sided.js";

import { heap } from "@polyeig/dense/workspace";
import { type Kernels, kernelBinary } from "../generated/kernels.js";

let linked: Kernels | undefined;

/** This package's leaf loops, compiled at their first use. */
export function kernels(): Kernels {
  linked ??= heap.link<Kernels>(kernelBinary);
  return linked;
}

import { lazyKernels } from "@polyeig/dense/workspace";
import { type Kernels, kernelBinary } from "../generated/matrix.js";

/** The leaf loops for matrices, in a module apart so that a bundle of the scalar solver does not carry them. */
export const kernels: () => Kernels = /* @__PURE__ */ lazyKernels(kernelBinary);

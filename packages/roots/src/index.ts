export type { CoefficientOrder, CoefficientsLike } from "@polyeig/polynomial/workspace";
export type { Evaluation, PolynomialEvaluator, PolynomialInput, SecularEquation, SparsePolynomial } from "./input.js";
export { ROOT_METHODS, type RootMethod, type RootsOptions } from "./options.js";
export type { Root, RootCluster, RootsResult } from "./result.js";
export { roots } from "./roots.js";

export {
  type Basis,
  CapacityError,
  type Complex,
  type ComplexVector,
  type DenseMatrix,
  type EigenResult,
  type Eigenvalue,
  type Factorization,
  InputError,
  type LinearOperator,
  type MatrixLike,
  type MatrixPolynomialLike,
  PolyeigError,
  type Progress,
  type SparseMatrix,
} from "@polyeig/core";
export {
  type GcdOptions,
  type GcdResult,
  type MultipleRoot,
  type MultipleRootsOptions,
  type MultipleRootsResult,
  multipleRoots,
  type RationalOptions,
  type ReducedRational,
  reduceRational,
} from "@polyeig/gcd";
export type { Factorize, Interval, LargeProblem, SpectralRegion, Which } from "@polyeig/krylov";
export {
  type ExactPolynomialLike,
  type PolynomialInput,
  type PreciseCluster,
  type PreciseOptions,
  type PreciseRoot,
  type PreciseRootsResult,
  type Region,
  ROOT_METHODS,
  type Root,
  type RootCluster,
  type RootMethod,
  type RootsOptions,
  type RootsResult,
  roots,
} from "@polyeig/roots";
export { approximateGcd, approximateGcdOfMany, GCD_METHODS, type GcdMethod } from "./gcd.js";
export { DENSE_METHODS, type DenseMethod, type PolyeigOptions, polyeig } from "./polyeig.js";
export { type PolyeigsOptions, polyeigs, SPARSE_METHODS, type SparseMethod } from "./polyeigs.js";

export {
  type Basis,
  CapacityError,
  type Complex,
  type ComplexVector,
  type DenseMatrix,
  type EigenResult,
  type Eigenvalue,
  InputError,
  type MatrixLike,
  type MatrixPolynomialLike,
  PolyeigError,
  type Progress,
  type SparseMatrix,
} from "@polyeig/core";
export {
  type PolynomialInput,
  ROOT_METHODS,
  type Root,
  type RootCluster,
  type RootMethod,
  type RootsOptions,
  type RootsResult,
  roots,
} from "@polyeig/roots";
export { DENSE_METHODS, type DenseMethod, type PolyeigOptions, polyeig } from "./polyeig.js";

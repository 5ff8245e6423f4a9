export { matrixProduct } from "./api/arithmetic.js";
export { type DenseEigen, type DenseEigenOptions, eigen, generalizedEigen } from "./api/eigen.js";
export { type LuOptions, type LuResult, lu } from "./api/factorizations/lu.js";
export { conditionEstimate, type NormKind, norm, normEstimate } from "./api/factorizations/norms.js";
export {
  type CompleteOrthogonalOptions,
  type CompleteOrthogonalResult,
  completeOrthogonal,
  type QrOptions,
  type QrResult,
  qr,
} from "./api/factorizations/orthogonal.js";
export type { DenseFactorization, RankOptions, RightHandSide } from "./api/factorizations/results.js";
export {
  type CholeskyResult,
  cholesky,
  type LdlOptions,
  type LdlResult,
  ldl,
  type PivotedCholeskyOptions,
  type PivotedCholeskyResult,
  pivotedCholesky,
} from "./api/factorizations/symmetric.js";
export {
  type LeastSquaresOptions,
  type LeastSquaresResult,
  leastSquares,
  solve,
  triangularSolve,
} from "./api/factorizations/systems.js";
export {
  type HermitianEigenOptions,
  type HermitianEigenResult,
  type HermitianEigenvalues,
  hermitianDefiniteEigen,
  hermitianEigen,
} from "./api/hermitian.js";
export { balance, hessenberg, hessenbergTriangular } from "./api/reductions.js";
export {
  type GeneralizedSchur,
  generalizedSchur,
  type IterationLimits,
  type Schur,
  type SchurOptions,
  schur,
} from "./api/schur.js";
export { type SingularValues, type SvdOptions, type SvdResult, svd } from "./api/svd.js";
export type { Balancing } from "./reductions/balance.js";

export { matrixProduct } from "./api/arithmetic.js";
export {
  type HermitianEigenOptions,
  type HermitianEigenResult,
  type HermitianEigenvalues,
  hermitianDefiniteEigen,
  hermitianEigen,
} from "./api/hermitian.js";
export { type SingularValues, type SvdOptions, type SvdResult, svd } from "./api/svd.js";

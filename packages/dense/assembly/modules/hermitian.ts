export { sweepBidiagonal, sweepBidiagonalUnshifted, sweepTridiagonal } from "../band-sweeps";
export { addHermitianProduct, addSymmetricProduct } from "../hermitian";
export { findSecularRoot, fitSecularWeights, formSecularVector } from "../secular";

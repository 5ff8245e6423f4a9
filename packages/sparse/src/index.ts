export { type SparseMatrix, sparseFromTriplets, type Triplets } from "@polyeig/core";

import { requireInteger, type SparseMatrix } from "@polyeig/core";

/** The coefficients of K + λC + λ²M, in that order. */
export type SparseQuadratic = [stiffness: SparseMatrix, damping: SparseMatrix, mass: SparseMatrix];

const LARGEST_SIZE = 10_000_000;

/** @throws InputError for an order that is too small for the model or too large to build. */
export function requireSize(size: unknown, least: number): number {
  return requireInteger("size", size, least, LARGEST_SIZE);
}

import type { Block } from "../storage/block.js";

/** A square matrix known by its solves, which overwrite B. A real matrix accepts a complex B. */
export interface BlockSolver {
  readonly order: number;
  readonly complex: boolean;
  /** Whether a pivot is exactly zero. Solves then give infinities or NaN. */
  readonly singular: boolean;
  /** B ← A⁻¹B. For BA⁻ᴴ pass the adjoint view of B. */
  solve(b: Block): void;
  /** B ← A⁻ᴴB. For BA⁻¹ pass the adjoint view of B. */
  solveAdjoint(b: Block): void;
}

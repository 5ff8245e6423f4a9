import { normalizeColumns } from "../basic/norms.js";
import { balanceMatrix, undoBalancing } from "../reductions/balance.js";
import { type DecompositionOptions, decomposeSchur } from "../schur/decomposition.js";
import type { MatrixOrPencil, SchurValue } from "../schur/form.js";
import type { Block } from "../storage/block.js";
import { schurEigenvectors } from "./schur-vectors.js";

/** Column j of each block belongs to `values[j]`. Of a real problem's conjugate pairs only one member is listed. */
export interface Eigenpairs {
  readonly values: readonly SchurValue[];
  readonly right?: Block;
  readonly left?: Block;
  readonly converged: boolean;
}

export interface EigenpairOptions extends Omit<DecompositionOptions, "valuesOnly" | "factorRows"> {
  /** Whether to balance a matrix first. Pencils are never balanced here. */
  readonly balance?: boolean;
}

/** The eigenvalues of a matrix or pencil, which is overwritten, and the unit vectors asked for, in the current scope. */
export function findEigenpairs(problem: MatrixOrPencil, options: EigenpairOptions = {}): Eigenpairs {
  const balancing = options.balance && !problem.b ? balanceMatrix(problem.a) : undefined;
  const schur = decomposeSchur(problem, { ...options, valuesOnly: !options.left && !options.right });
  const vectors = (side: "right" | "left"): Block | undefined => {
    if (!options[side]) return undefined;
    options.onProgress?.({ stage: `${side} eigenvectors`, fraction: 0 });
    const x = schurEigenvectors(schur, schur.values, side);
    if (balancing) {
      undoBalancing(balancing, x, side);
      normalizeColumns(x);
    }
    return x;
  };
  return { values: schur.values, right: vectors("right"), left: vectors("left"), converged: schur.converged };
}

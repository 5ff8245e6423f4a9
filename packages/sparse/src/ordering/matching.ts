import type { SparsePattern } from "../matrix/compressed.js";

/**
 * A place for each row of a square pattern that puts as many entries as possible on the diagonal. Each phase looks for
 * disjoint augmenting paths depth first, with a look ahead for free rows (Pothen and Fan, 1990).
 */
export function matchRows({ cols: n, columnStarts, rowIndices }: SparsePattern): Int32Array {
  const columnOf = new Int32Array(n).fill(-1);
  const rowOf = new Int32Array(n).fill(-1);
  for (let j = 0; j < n; j++) {
    for (let k = columnStarts[j]; k < columnStarts[j + 1]; k++) if (rowIndices[k] === j) columnOf[j] = rowOf[j] = j;
  }
  const lookAhead = columnStarts.slice();
  const tried = new Int32Array(n);
  const visitedIn = new Int32Array(n);
  const path = new Int32Array(n);

  const augment = (root: number, phase: number): boolean => {
    path[0] = root;
    tried[root] = 0;
    for (let depth = 0; depth >= 0; ) {
      const j = path[depth];
      const end = columnStarts[j + 1];
      while (lookAhead[j] < end && columnOf[rowIndices[lookAhead[j]]] >= 0) lookAhead[j]++;
      if (lookAhead[j] < end) {
        for (let row = rowIndices[lookAhead[j]]; depth >= 0; depth--) {
          const released = rowOf[path[depth]];
          rowOf[path[depth]] = row;
          columnOf[row] = path[depth];
          row = released;
        }
        return true;
      }
      if (columnStarts[j] + tried[j] === end) {
        depth--;
        continue;
      }
      // Alternating the direction between phases avoids the long searches that one fixed order can repeat.
      const row = rowIndices[phase % 2 ? columnStarts[j] + tried[j]++ : end - ++tried[j]];
      if (visitedIn[row] === phase) continue;
      visitedIn[row] = phase;
      path[++depth] = columnOf[row];
      tried[columnOf[row]] = 0;
    }
    return false;
  };

  for (let phase = 1, grew = true; grew; phase++) {
    grew = false;
    for (let j = 0; j < n; j++) if (rowOf[j] < 0 && augment(j, phase)) grew = true;
  }
  for (let i = 0, j = 0; i < n; i++) {
    if (columnOf[i] >= 0) continue;
    while (rowOf[j] >= 0) j++;
    columnOf[i] = j++;
  }
  return columnOf;
}

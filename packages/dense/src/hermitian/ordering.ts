import { swap } from "../basic/entrywise.js";
import type { Block } from "../storage/block.js";
import { heap } from "../storage/heap.js";

/** Sorts a contiguous real column, and the columns of each companion with it. Selection moves the fewest columns. */
export function sortWithColumns(values: Block, order: "ascending" | "descending", companions: readonly Block[]): void {
  const f64 = heap.f64;
  const { re: at, rows: n } = values;
  const sign = order === "ascending" ? 1 : -1;
  for (let j = 0; j < n - 1; j++) {
    let best = j;
    let value = f64[at + j];
    for (let i = j + 1; i < n; i++) {
      if (sign * f64[at + i] < sign * value) {
        best = i;
        value = f64[at + i];
      }
    }
    if (best === j) continue;
    f64[at + best] = f64[at + j];
    f64[at + j] = value;
    for (const companion of companions) swap(companion.column(j), companion.column(best));
  }
}

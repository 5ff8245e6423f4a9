// Sums a front of order m from entries of the matrix and from its children's contribution blocks.
// `places` gives the row and column of each variable in the front. A symmetric front has only its lower triangle.
import { copyDoubles } from "./columns";
import { address, integer, read, setInteger, write } from "./entries";

function add(to: usize, from: usize, w: i32): void {
  write(to, w, f64x2.add(read(to, w), read(from, w)));
}

/** May also clear the double after the front. */
export function clearFront(front: i32, m: i32, w: i32, symmetric: i32): void {
  for (let j = 0; j < m; j++) {
    const end = address(front + (j + 1) * m * w);
    // The product's tiles reach three rows above the diagonal, where stale subnormal numbers would slow it.
    const top = symmetric ? max(0, j - 3) : 0;
    for (let p = address(front + (top + j * m) * w); p < end; p += 16) v128.store(p, f64x2.splat(0));
  }
}

/**
 * Adds the compressed lines of the variables from `first` up to `last`, as columns or, with the strides exchanged, rows.
 * @returns 0 if an entry has no place in the front.
 */
export function addLines(
  front: i32,
  m: i32,
  down: i32,
  across: i32,
  w: i32,
  first: i32,
  last: i32,
  starts: i32,
  indices: i32,
  values: i32,
  places: i32,
  variables: i32,
): i32 {
  for (let j = first; j < last; j++) {
    const line = front + integer(address(places), j) * across;
    for (let k = integer(address(starts), j), end = integer(address(starts), j + 1); k < end; k++) {
      const variable = integer(address(indices), k);
      const i = integer(address(places), variable);
      if (<u32>i >= <u32>m || integer(address(variables), i) !== variable) return 0;
      add(address(line + i * down), address(values + k * w), w);
    }
  }
  return 1;
}

/**
 * Adds a contribution block, whose first `delayed` variables take the places from `offset` on. Its list of variables
 * is overwritten by their places, which increase, so that a lower triangle lands in the lower triangle.
 */
export function addContribution(
  front: i32,
  m: i32,
  w: i32,
  symmetric: i32,
  block: i32,
  order: i32,
  delayed: i32,
  offset: i32,
  variables: i32,
  places: i32,
): void {
  const list = address(variables);
  for (let i = 0; i < order; i++) {
    setInteger(list, i, 8 * w * (i < delayed ? offset + i : integer(address(places), integer(list, i))));
  }
  const end = list + <usize>(4 * order);
  let p = address(block);
  for (let j = 0; j < order; j++) {
    const column = address(front) + <usize>(integer(list, j) * m);
    let q = symmetric ? list + <usize>(4 * j) : list;
    if (w === 2) for (; q < end; q += 4, p += 16) add(column + load<u32>(q), p, 2);
    else for (; q < end; q += 4, p += 8) add(column + load<u32>(q), p, 1);
  }
}

/** Copies what is left of a front after k pivots, column after column with no gaps. */
export function copyContribution(front: i32, m: i32, k: i32, w: i32, symmetric: i32, block: i32): void {
  for (let j = k; j < m; j++) {
    const top = symmetric ? j : k;
    copyDoubles((m - top) * w, address(front + (top + j * m) * w), address(block));
    block += (m - top) * w;
  }
}

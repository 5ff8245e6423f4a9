import { asComplex, combination, entry, eye, fromRows, gaussian, tabulate, times } from "@polyeig/testing";

const hadamard = (n) => tabulate(n, n, (i, j) => ((i & j).toString(2).split("1").length % 2 ? 1 : -1));
export const cyclicShift = (n) => tabulate(n, n, (i, j) => +(i === (j + 1) % n));

/** Matrices on which QR and QZ codes are known to stall or overflow. */
const real = {
  empty: tabulate(0, 0, () => 0),
  scalar: fromRows([[-3]]),
  rotation: fromRows([
    [0, 1],
    [-1, 0],
  ]),
  exchange: fromRows([
    [0, 1],
    [1, 0],
  ]),
  zero: tabulate(7, 7, () => 0),
  identity: eye(5),
  ones: tabulate(95, 95, () => 1),
  "cyclic shift 3": cyclicShift(3),
  "cyclic shift 4": cyclicShift(4),
  "cyclic shift 101": cyclicShift(101),
  "Hadamard 8": hadamard(8),
  "Hadamard 128": hadamard(128),
  "Jordan block": tabulate(21, 21, (i, j) => (i === j ? 2 : +(j === i + 1))),
  "nilpotent, transposed": tabulate(40, 40, (i, j) => +(i === j + 1)),
  "hidden Jordan block": times(
    hadamard(16),
    tabulate(16, 16, (i, j) => +(j === i + 1)),
    hadamard(16),
  ),
  "graded down": tabulate(25, 25, (i, j) => Math.sin(1 + i + 7 * j * j) * 10 ** -(3 * (i + j))),
  "graded up": tabulate(25, 25, (i, j) => Math.sin(1 + i + 7 * j * j) * 10 ** (3 * (i + j))),
  "near 1e300": combination([1e300, gaussian(9, 9, false, 1)]),
  "near 1e-300": combination([1e-300, gaussian(9, 9, false, 2)]),
  "skew tridiagonal": tabulate(97, 97, (i, j) => (Math.abs(i - j) === 1 ? i - j : 0)),
  "weakly coupled exchanges": fromRows([
    [0, 1, 0, 0],
    [1, 0, 1e-9, 0],
    [0, -1e-9, 0, 1],
    [0, 0, 1, 0],
  ]),
  "badly scaled cycle": fromRows([
    [0, 90, 0, 300],
    [-4e9, 0, -300, 0],
    [0, -300, 0, 4e9],
    [0, 0, -90, 0],
  ]),
  "rank 3": times(gaussian(93, 3, false, 3), gaussian(3, 93, false, 4)),
  "block diagonal": tabulate(
    100,
    100,
    (
      (g) => (i, j) =>
        Math.floor(i / 20) === Math.floor(j / 20) ? entry(g, i, j).re : 0
    )(gaussian(100, 100, false, 5)),
  ),
};

export const awkwardMatrices = Object.entries(real).flatMap(([name, a]) => [
  { name, a },
  { name: `${name}, as complex`, a: asComplex(a) },
]);

import { createRandom, type DenseMatrix, sparseFromTriplets } from "@polyeig/core";
import {
  addScaled,
  Block,
  clone,
  copyIn,
  copyOut,
  factorLu,
  heap,
  multiply,
  oneNorm,
  product,
} from "@polyeig/dense/workspace";
import { combination, eye, FIELDS, gaussian, relativeDistance, tabulate, times } from "@polyeig/testing";
import { describe, expect, it } from "vitest";
import { cyclicReduction, quasiBirthDeath } from "../../src/index.js";
import { CyclicReduction } from "../../src/solvents/cyclic-reduction.js";
import { stationaryDistribution } from "../../src/solvents/stationary.js";

/** Three tridiagonal blocks with uniform entries and a stochastic sum. */
function chain(m: number, seed = 1) {
  const random = createRandom(seed);
  const blocks = [0, 1, 2].map(() => tabulate(m, m, (i, j) => (Math.abs(i - j) < 2 ? random.uniform() : 0)));
  const sums = times(
    combination([1, blocks[0]], [1, blocks[1]], [1, blocks[2]]),
    tabulate(m, 1, () => 1),
  ).re;
  return blocks.map((a) => ({ ...a, re: a.re.map((x, at) => x / sums[at % m]) }));
}

/** The ∞-norm of A₋₁ + A₀G + A₁G² − G. */
function residual(blocks: DenseMatrix[], solution: DenseMatrix) {
  return heap.scoped(() => {
    const [down, level, up, g] = [...blocks, solution].map((a) => copyIn(a));
    const sum = clone(down);
    multiply(sum, level, g, 1, 1);
    multiply(sum, up, product(g, g), 1, 1);
    addScaled(sum, g, -1);
    return oneNorm(sum.transpose());
  });
}

const least = ({ re }: DenseMatrix) => re.reduce((x, y) => Math.min(x, y), 0);

describe.each(FIELDS)("a $field equation", ({ complex }) => {
  it.each([0, 1, 9])("of order %i gives back its smaller solvent", (n) => {
    const x = combination([0.1, gaussian(n, n, complex, 1)]);
    const y = combination([3, eye(n)], [0.2, gaussian(n, n, complex, 2)]);
    const p = [times(y, x), combination([-1, x], [-1, y]), eye(n)];
    const dense = cyclicReduction(p);
    const hierarchical = cyclicReduction(p, { arithmetic: "hierarchical", leafSize: 2 });
    expect([dense.converged, hierarchical.converged]).toEqual([true, true]);
    expect(relativeDistance(dense.solution, x)).toBeLessThan(1e-14);
    expect(relativeDistance(hierarchical.solution.toDense(), x)).toBeLessThan(1e-13);
  });
});

describe.each([false, true])("a chain, with up and down exchanged: %s", (exchanged) => {
  const blocks = exchanged ? chain(100).toReversed() : chain(100);

  it("has one nonnegative solution, shifted or not", () => {
    const [plain, shifted] = [false, true].map((shift) => quasiBirthDeath(blocks, { shift }));
    for (const { solution, converged } of [plain, shifted]) {
      expect(converged).toBe(true);
      expect(residual(blocks, solution)).toBeLessThan(1e-14);
      expect(least(solution)).toBeGreaterThan(-1e-14);
    }
    expect(relativeDistance(shifted.solution, plain.solution)).toBeLessThan(1e-11);
    const mass = plain.solution.re.reduce((sum, x) => sum + x) / 100;
    expect(mass > 1 - 1e-9).toBe((shifted.drift as number) < 0);
  });

  it.each([1e-16, 1e-12, 1e-8])("is solved hierarchically to the threshold %s", (tolerance) => {
    for (const shift of tolerance === 1e-12 ? [false, true] : [exchanged]) {
      const result = quasiBirthDeath(blocks, { arithmetic: "hierarchical", tolerance, shift, leafSize: 40 });
      const limit = Math.max(1e-13, 10 * tolerance);
      expect(result.converged).toBe(true);
      expect(residual(blocks, result.solution.toDense())).toBeLessThan(limit);
      expect(least(result.solution.toDense())).toBeGreaterThan(-limit);
      expect(result.statistics.largestRank).toBeLessThanOrEqual(40);
    }
  });
});

it("averages ψ(z) = zφ(z)⁻¹ over ±z in each step", () => {
  heap.scoped(() => {
    const [down, level, up] = chain(6);
    const [c, b, a] = [down, combination([1, level], [-1, eye(6)]), up].map((m) => copyIn(m));
    const reduction = new CyclicReduction({ a, b, c }, false);
    const psi = (z: number) => {
      const phi = clone(reduction.b);
      addScaled(phi, reduction.a, z);
      addScaled(phi, reduction.c, 1 / z);
      const inverse = Block.identity(6, false);
      factorLu(phi).solve(inverse);
      return copyOut(inverse);
    };
    for (let step = 1; step < 5; step++) {
      const [mean, { radius }] = [combination([0.5, psi(0.7)], [0.5, psi(-0.7)]), reduction];
      reduction.step();
      // The reduction drops the sign of its outer coefficients, and balances them.
      expect(relativeDistance(psi(-0.49 / (reduction.radius / radius) ** (2 ** step)), mean)).toBeLessThan(1e-12);
    }
  });
});

it("needs the shift to solve a null recurrent chain quickly and fully", () => {
  const [down, level, up] = chain(7);
  const half = combination([0.5, down], [0.5, up]);
  const blocks = [half, level, half];
  const { solution, statistics } = quasiBirthDeath(blocks, { shift: true });
  expect(statistics.iterations).toBeLessThan(10);
  expect(quasiBirthDeath(blocks).statistics.iterations).toBeGreaterThan(20);
  const ones = tabulate(7, 1, () => 1);
  expect(relativeDistance(times(solution, ones), ones)).toBeLessThan(1e-14);
});

it("takes sparse blocks, also with nothing on the diagonal", () => {
  const places = { rowIndices: Int32Array.of(0, 1), columnIndices: Int32Array.of(1, 0) };
  const blocks = [0.2, 0.4, 0.4].map((x) => sparseFromTriplets(2, 2, { ...places, re: Float64Array.of(x, x) }));
  const { solution, drift } = quasiBirthDeath(blocks, { arithmetic: "hierarchical", leafSize: 1, shift: true });
  expect(drift).toBeCloseTo(0.2, 15);
  expect(solution.multiply([[1], [1]]).re[0]).toBeCloseTo(0.5, 14);
});

it("finds tiny stationary probabilities to full relative accuracy", () => {
  const walk = tabulate(30, 30, (i, j) => (j === i + 1 ? 1e-3 : j === i - 1 ? 0.1 : 0));
  expect((stationaryDistribution([walk]) ?? [])[29] / (0.99 * 1e-58)).toBeCloseTo(1, 13);
});

it("reports failure without NaN, and names bad input", () => {
  for (const arithmetic of ["dense", "hierarchical"] as const) {
    for (const p of [
      [[[1]], [[0]], [[1]]],
      [[[1]], [[1]], [[1]]],
    ]) {
      const { converged, residual, warnings } = cyclicReduction(p, { arithmetic });
      expect([converged, Number.isFinite(residual), warnings.length > 0]).toEqual([false, true, true]);
    }
  }
  expect(quasiBirthDeath(chain(5), { maxIterations: 1 }).converged).toBe(false);
  expect(() => cyclicReduction([[[1]], [[1]]])).toThrow(/takes 3/);
  expect(() => quasiBirthDeath([[[-0.1]], [[0.5]], [[0.5]]])).toThrow(/probability/);
  expect(() => quasiBirthDeath([[[0.5]], [[0.5]], [[0.5]]])).toThrow(/sums to 1.5/);
  expect(() =>
    quasiBirthDeath(
      [0.5, 0.25, 0.25].map((x) => combination([x, eye(2)])),
      { shift: true },
    ),
  ).toThrow(/irreducible/);
});

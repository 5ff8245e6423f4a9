import { hyperbolic } from "@polyeig/direct";
import { dampedBeam, springChain } from "@polyeig/gallery";
import { sparseSum } from "@polyeig/sparse";
import fc from "fast-check";
import { expect, test } from "vitest";
import { spectrumSlicing, toar } from "../../src/index.js";
import { between, chain, expectSpectrum, independence, tridiagonal } from "./problems.js";

function check(problem, values, interval, tolerance = 1e-10) {
  const result = spectrumSlicing(problem, { interval, vectors: "right" });
  expectSpectrum(result, between(values, interval), tolerance);
  expect(result.eigenvalues.every(({ im }) => im === 0)).toBe(true);
  return result;
}

test.each([
  ["in the lower half", [-30, -20]],
  ["in the crowded upper half", [-0.515, -0.51]],
  ["across the gap", [-10, -0.526]],
  ["inside the gap", [-8, -1]],
  ["beyond the spectrum", [1, 5]],
  ["around everything", [-1e9, 1e9]],
])("an interval %s", (_, interval) => {
  const { problem, values } = chain(101);
  check(problem, values, interval);
});

test("any interval of any small chain, real or complex", () => {
  const end = fc.integer({ min: -5500, max: 500 }).map((k) => k / 100 + 0.001);
  const property = fc.property(
    fc.integer({ min: 1, max: 30 }),
    fc.constantFrom(0, 0.7),
    fc.constantFrom(5, -5),
    end,
    end,
    (n, turn, k, a, b) => {
      const { problem, values } = chain(n, 10, k, { turn });
      check(problem, values, [Math.min(a, b), Math.max(a, b)]);
    },
  );
  fc.assert(property, { seed: 7, numRuns: 25 });
  expect(spectrumSlicing([[], [], []], { interval: [0, 1] }).eigenvalues).toEqual([]);
});

test.each([
  [40, 3],
  [2, 45],
])("order %i repeated %i times gives independent vectors", (n, copies) => {
  const { problem, values } = chain(n, 10, 5, { copies });
  expect(independence(check(problem, values, [-25, -15]).rightVectors)).toBeGreaterThan(0.99);
});

test("eigenvalues on the ends belong to the interval, and those just beyond do not", () => {
  const { problem, values } = chain(60, 10, 5, { copies: 2 });
  check(problem, values, [values[10], values[30]]);
  check(problem, values, [values[10], values[10]]);
  check(problem, values, [values[10] + 1e-9, values[30] - 1e-9]);
  const whole = Array.from({ length: 90 }, (_, i) => i);
  for (const interval of [
    [0, 64],
    [3, 5],
    [0, 0],
    [-4, 0],
  ])
    check([tridiagonal(90, (i) => i, 0)], whole, interval);
});

test.each([1, 0.5197, 0.51961525])("damping %f that is not proportional, down to a tiny gap", (beta) => {
  const problem = springChain({ size: 100, damping: 10 * beta, wallDampers: false });
  check(
    problem,
    hyperbolic(problem).eigenvalues.map(({ re }) => re),
    [-6, -0.58],
    1e-8,
  );
});

test.each([1e150, -1e-150])("a common factor %f changes nothing", (factor) => {
  const { problem, values } = chain(50);
  check(
    problem.map((a) => sparseSum([a], [factor])),
    values,
    [-12, -0.52],
  );
});

test("definite pencils: a free structure, a singular mass and a stiff beam", () => {
  const free = tridiagonal(200, (i) => (i % 199 ? 2 : 1), -1);
  check(
    [free],
    Array.from({ length: 200 }, (_, j) => 4 * Math.sin((j * Math.PI) / 400) ** 2),
    [0, 0.9],
  );
  // Condensing the massless points leaves tridiag(−½, 1, −½).
  const lumped = [tridiagonal(101, 2, -1), tridiagonal(101, (i) => -(i % 2), 0)];
  check(
    lumped,
    Array.from({ length: 50 }, (_, j) => 1 - Math.cos(((j + 1) * Math.PI) / 51)),
    [0.1, 1e6],
  );
  const [k, , m] = dampedBeam({ size: 400 });
  const beam = [k, sparseSum([m], [-1])];
  const lowest = toar(beam, { count: 12 }).eigenvalues.map(({ re }) => re);
  check(beam, lowest, [0, 1.01 * lowest[11]], 1e-6);
});

test("left vectors and condition numbers come when asked for", () => {
  const { problem } = chain(30, 10, 5, { turn: 0.3 });
  const { eigenvalues, leftVectors } = spectrumSlicing(problem, { interval: [-20, -10], vectors: "both" });
  expect(leftVectors.length).toBe(eigenvalues.length);
  expect(eigenvalues.every((value) => value.leftBackwardError < 1e-12 && value.conditionNumber > 0)).toBe(true);
  expect(spectrumSlicing(problem, { interval: [-20, -10] }).rightVectors).toBeUndefined();
});

test("a tolerance out of reach is reported with every value", () => {
  const { problem, values } = chain(30);
  const result = spectrumSlicing(problem, { interval: [-30, -10], tolerance: 1e-17 });
  expect([result.converged, result.eigenvalues.length]).toEqual([false, between(values, [-30, -10]).length]);
});

test("missing structure is named", () => {
  const slice =
    (problem, interval = [-1, 0]) =>
    () =>
      spectrumSlicing(problem, { interval });
  const [k, c, m] = chain(20).problem;
  expect(slice(springChain({ size: 100, damping: 5.196, wallDampers: false }))).toThrow(/not hyperbolic/);
  expect(slice([k, c, tridiagonal(20, (i) => i, 0)])).toThrow(/coefficients\[2\].*not definite/);
  expect(slice([k, sparseSum([c], [{ re: 1, im: 1 }]), m])).toThrow(/coefficients\[1\].*not Hermitian/);
  expect(
    slice([
      [
        [0, 1],
        [1, 0],
      ],
      [
        [1, 0],
        [0, -1],
      ],
    ]),
  ).toThrow(/no definite combination/);
  expect(slice([k, c, m, m])).toThrow(/a pencil or a quadratic/);
  expect(slice([k, c, m], [2, 1])).toThrow(/interval.*lower one first/);
  expect(slice([k, c, m], [0, 1e200])).toThrow(/overflows/);
});

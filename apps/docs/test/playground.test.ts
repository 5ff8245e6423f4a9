import { expect, test } from "vitest";
import { notesOn } from "../src/benchmarks/results.js";
import { inLikelyOrder } from "../src/eigen/file-order.js";
import { formatNumber, formatPolynomial, shortenDecimal } from "../src/format.js";
import { computeLevels, solveEigen } from "../src/jobs/eigen.js";
import { toFailure } from "../src/jobs/failure.js";
import { findGcd } from "../src/jobs/gcd.js";
import { findRoots } from "../src/jobs/roots.js";
import { viewAround, zoomed } from "../src/plots/view.js";
import { logRadius, magnify } from "../src/roots/discs.js";

const quiet = () => {};
const paste = (texts, rest = {}) => solveEigen({ source: { kind: "paste", texts }, methods: ["auto"], ...rest }, quiet);
const gallery = (size) =>
  solveEigen({ source: { kind: "gallery", name: "butterfly", size }, methods: ["auto"] }, quiet);

test.each([
  ["A1", () => paste(["1", "1 2\n3 x"])],
  ["A1", () => paste(["1", "1 2\n3 4"])],
  ["A2", () => paste(["1", "1", ""])],
  ["size", () => gallery("5")],
  ["size", () => gallery("many")],
  ["second-method", () => paste(["1", "1", "1"], { methods: ["auto", "kvarteig"] })],
  ["near", () => paste(["1", "1"], { few: { near: "here", count: "1" } })],
  ["count", () => paste(["1", "1"], { few: { near: "0", count: "1.5" } })],
  ["files", () => solveEigen({ source: { kind: "files", files: [], variables: "" }, methods: ["auto"] }, quiet)],
  ["polynomial", () => findRoots({ polynomial: "x^", digits: "" }, quiet)],
  ["digits", () => findRoots({ polynomial: "x - 1", digits: "0" }, quiet)],
  ["v", () => findGcd({ u: "x", v: "1e999x", tolerance: 1e-8 }, quiet)],
])("an error is laid at the input %s", async (field, job) => {
  expect(await job().catch(toFailure)).toMatchObject({ field });
});

test("one matrix alone has the pseudospectra of A − λI", async () => {
  const { coefficients } = await paste(["2"]);
  const view = { re: { centre: 2, half: 1 }, im: { centre: 0, half: 1 } };
  const row = computeLevels({ coefficients, view }, quiet).values[24];
  expect(row[24]).toBe(0);
  expect(row[0]).toBeCloseTo(1 / 3, 3);
});

test.each([
  [["K.mtx", "C.mtx", "M.mtx"]],
  [["beam_stiffness.csv", "beam_damping.csv", "beam_mass.csv"]],
  [["A0.mtx", "A2.mtx", "A10.mtx"]],
])("dropped files fall into the order %j", (names) => {
  expect(inLikelyOrder(names.toReversed().map((name) => ({ name }))).map(({ name }) => name)).toEqual(names);
});

test("discs that differ in no double are magnified exactly", () => {
  const origin = { re: "1", im: "0", radius: "1e-500" };
  const other = { re: `1.${"0".repeat(499)}3`, im: "-1e-500", radius: "2e-500" };
  expect(magnify([other], origin)).toEqual([{ re: 3, im: -1, radius: 2 }]);
  expect(logRadius(origin)).toBe(-500);
});

test("a view has room for no point, one, or infinite ones, and zooming ends", () => {
  for (const points of [
    [],
    [{ re: 0, im: 0 }],
    [
      { re: 5, im: 0 },
      { re: Infinity, im: 0 },
    ],
  ]) {
    let view = viewAround(points, false);
    for (let k = 0; k < 600; k++) view = zoomed(view, 4);
    for (const { centre, half } of [view.re, view.im]) expect(centre + half).toBeGreaterThan(centre);
  }
});

test("numbers and polynomials are written briefly", () => {
  expect([0, 1e-16, 2.5e10, 1e20, 123.456, Infinity].map((x) => formatNumber(x))).toEqual([
    "0",
    "1e-16",
    "2.5e10",
    "1e20",
    "123",
    "∞",
  ]);
  expect(formatPolynomial({ re: Float64Array.of(-2, 0, -1, 1) })).toBe("x^3 - x^2 - 2");
  expect(shortenDecimal(`1.${"2".repeat(40)}e-400`)).toBe(`1.${"2".repeat(22)}…e-400`);
});

test("a benchmark's failures and missing peers are told", () => {
  const measured = {
    label: "b",
    seconds: 1,
    checks: { converges: false },
    peers: [{ name: "SciPy", missing: "no Python" }],
  };
  expect(notesOn({ rows: [{ label: "a", failed: "out of memory" }, measured] })).toEqual([
    "a failed: out of memory",
    "b misses its check: converges",
    "SciPy gave no result: no Python",
  ]);
});

import { springChain } from "@polyeig/gallery";
import { expect, test } from "vitest";
import { polyeig, polyeigs } from "../src/index.js";
import { inFolder, runHere } from "./command/run.js";

test("a small model goes to the dense solver, with the same result", () => {
  const problem = springChain({ size: 20 });
  const [dense, sliced] = ["auto", "slicing"].map((method) =>
    polyeigs(problem, { interval: [-30, -0.52], method, vectors: "left" }),
  );
  expect([dense.method === "slicing", sliced.method]).toEqual([false, "slicing"]);
  expect(dense.eigenvalues.map(({ re, im }) => [re.toFixed(9), im])).toEqual(
    sliced.eigenvalues.map(({ re, im }) => [re.toFixed(9), im]),
  );
  for (const result of [dense, sliced])
    expect([result.leftVectors.length, result.rightVectors]).toEqual([dense.eigenvalues.length, undefined]);
  expect(polyeigs([[[2]], [[3]], [[1]]], { interval: [-2, -1] }).eigenvalues.length).toBe(2);
  expect(polyeigs([[[0.01]], [[0.2]], [[1]]], { interval: [-1, 0] }).eigenvalues.length).toBe(2);
  expect(polyeigs([[[4]], [[0]], [[1]]], { region: { hertz: [0, 1 / Math.PI] } }).eigenvalues.length).toBe(1);
});

test("where inertia proves nothing, the result or the error says so", () => {
  const problem = springChain({ size: 800, damping: 3 });
  const result = polyeigs(problem, { interval: [-8, -7.8] });
  const expected = Array.from({ length: 800 }, (_, j) => 3 - 2 * Math.cos(((j + 1) * Math.PI) / 801))
    .map((t) => (-3 * t - Math.sqrt(9 * t * t - 20 * t)) / 2)
    .filter((x) => x >= -8 && x <= -7.8);
  expect(result.eigenvalues.map(({ re, im }) => [re.toFixed(8), im])).toEqual(expected.map((x) => [x.toFixed(8), 0]));
  expect(result.warnings.join()).toMatch(/Inertia proves nothing.*not hyperbolic/);
  expect(() => polyeigs(problem, { interval: [-8, -7], method: "slicing" })).toThrow(/not hyperbolic/);
});

test.each([
  ["--interval -30,-20", ({ re, im }) => im === 0 && re >= -30 && re <= -20, 10],
  ["--disc 3i,1", ({ re, im }) => Math.hypot(re, im - 3) <= 1, 0.1],
  ["--rectangle -1,0,-3,2.5 --method region", ({ im }) => im >= -3 && im <= 2.5, 0.1],
  ["--band 0.4,0.6 --modal", ({ re, im }) => im > 0 && Math.abs(Math.hypot(re, im) / (2 * Math.PI) - 0.5) <= 0.1, 0.1],
])("the command takes %s", async (words, inside, damping) => {
  const size = 12;
  const csv = (factor, beside) =>
    Array.from({ length: size }, (_, i) =>
      Array.from({ length: size }, (_, j) => (i === j ? factor : Math.abs(i - j) === 1 ? beside : 0)).join(),
    ).join("\n");
  inFolder({ "K.csv": csv(15, -5), "C.csv": csv(3 * damping, -damping), "M.csv": csv(1, 0) });
  const { status, stdout } = await runHere(`solve K.csv C.csv M.csv --json ${words}`);
  const { eigenvalues } = JSON.parse(stdout);
  expect([status, eigenvalues.length > 0, eigenvalues.every(inside)]).toEqual([0, true, true]);
  expect(eigenvalues.length).toBe(polyeig(springChain({ size, damping })).eigenvalues.filter(inside).length);
});

test.each([
  ["--method newton-secant --interval 4,5 --count 1", 0, /interval is empty/],
  ["--method newton-secant --interval 4,5 --count 2", 2, /--count.*finds one/],
  ["--method newton-secant", 2, /--interval.*is needed/],
  ["--interval 5,4", 2, /--interval.*lower one first/],
  ["--interval 1,2 --near 3", 2, /--near/],
  ["--interval 1,2 --method toar", 2, /toar takes no interval/],
  ["--disc 1,2 --method quadeig", 2, /--disc.*every eigenvalue/],
  ["--disc 1,-2", 2, /--disc/],
  ["--rectangle 1,2,3", 2, /4 numbers/],
  ["--max-damping-ratio 0.5", 2, /needs --band/],
])("the command answers %s", async (words, expected, message) => {
  const { status, stderr } = await runHere(`solve --gallery spring ${words}`);
  expect(stderr).toMatch(message);
  expect(status).toBe(expected);
});

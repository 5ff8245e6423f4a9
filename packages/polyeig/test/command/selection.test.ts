import { expect, test } from "vitest";
import { run } from "./run.js";

const chain = "solve --gallery spring --size 300 --json";

test("--near and --count give the nearest eigenvalues", () => {
  const { status, stdout } = run(`${chain} --near -13+0.01i --count 3`);
  const { method, eigenvalues } = JSON.parse(stdout);
  expect([status, method]).toEqual([0, "toar"]);
  const exact = Array.from({ length: 300 }, (_, j) => 3 - 2 * Math.cos(((j + 1) * Math.PI) / 301))
    .map((t) => -5 * t - Math.sqrt(25 * t * t - 5 * t))
    .sort((a, b) => Math.abs(a + 13) - Math.abs(b + 13));
  expect(eigenvalues.map(({ re }) => re)).toEqual(exact.slice(0, 3).map((value) => expect.closeTo(value, 10)));
});

test("running out of restarts prints the pairs, marked, with status 3", () => {
  const { status, stdout } = run(`${chain} --which largest-modulus --count 2 --max-iterations 0`);
  expect([status, JSON.parse(stdout).eigenvalues.map(({ converged }) => converged)]).toEqual([3, [false, false]]);
});

test.each([
  ["--near 3x", /--near/],
  ["--near 0 --method quadeig", /--near: quadeig finds every eigenvalue/],
  ["--count 601", /--count: got 601/],
  ["--tolerance 1e-6", /needs --near, --which or --count/],
])("%s is refused", (words, message) => {
  const { status, stderr } = run(`${chain} ${words}`);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

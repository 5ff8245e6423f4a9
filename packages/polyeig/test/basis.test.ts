import { spectrumDistance } from "@polyeig/testing";
import { expect, test } from "vitest";
import { polyeig } from "../src/index.js";
import { run } from "./command/run.js";

test("the basis option takes a name or nodes, and auto honours it", () => {
  const halves = polyeig([[[0.5]], [[0]], [[1]]], { basis: "chebyshev" });
  expect(spectrumDistance(halves.eigenvalues, [-0.5, 0.5])).toBeLessThan(1e-15);
  const sampled = polyeig([[[2]], [[2]], [[12]]], { basis: { kind: "lagrange", nodes: [0, 3, 5] } });
  expect(spectrumDistance(sampled.eigenvalues, [1, 2])).toBeLessThan(1e-14);
  expect(() => polyeig([[[1]]], { basis: "legendre" })).toThrow("basis: got legendre with one matrix");
  expect(() => polyeig([[[1]], [[1]]], { basis: "hermite" })).toThrow('basis: got "hermite"');
});

test("the command reads complex nodes, and words errors by its options", () => {
  const file = (value) => `%%MatrixMarket matrix array real general\n1 1\n${value}\n`;
  const files = { "a.mtx": file(-4), "b.mtx": file(-5), "c.mtx": file(-3.75) };
  const solve = (words) => run(`solve a.mtx b.mtx c.mtx ${words}`, files);
  const { eigenvalues } = JSON.parse(solve("--basis lagrange --nodes 0,i,-1/2 --json").stdout);
  expect(spectrumDistance(eigenvalues, [-2, 2])).toBeLessThan(1e-14);
  expect(solve("--basis lagrange --nodes 0,1")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--nodes: got 2 numbers"),
  });
  expect(solve("--nodes 0,1").stderr).toContain("--nodes: this option needs --basis newton or lagrange");
});

import { expect, test } from "vitest";
import { basisRecurrence, checkBasis } from "../../src/workspace.js";

test.each([
  ["monomial", 0.027],
  ["chebyshev", 4 * 0.027 - 0.9],
  ["chebyshev2", 8 * 0.027 - 1.2],
  ["legendre", (5 * 0.027 - 0.9) / 2],
  [{ kind: "newton", nodes: [1, 2, 2] }, -0.7 * 1.7 * 1.7],
] as const)("the recurrence of %j gives its cubic at 0.3", (basis, expected) => {
  const { alpha, beta, gamma } = basisRecurrence(checkBasis(basis, 3), 3) ?? expect.unreachable();
  let [before, value] = [0, 1];
  for (let k = 0; k < 3; k++)
    [before, value] = [value, ((0.3 - beta[k].re) * value - gamma[k].re * before) / alpha[k].re];
  expect(value).toBeCloseTo(expected, 14);
});

test("a malformed basis is named", () => {
  expect(() => checkBasis("hermite" as never, 2)).toThrow('basis: got "hermite"');
  expect(() => checkBasis("newton", 2)).toThrow("basis.nodes: got no numbers, expected 2");
  expect(() => checkBasis({ kind: "lagrange", nodes: [0, 1, -0] }, 2)).toThrow("got 0 twice");
  expect(() => checkBasis({ kind: "lagrange", nodes: [0, NaN] }, 1)).toThrow("basis.nodes[1]");
  expect(() => checkBasis({ kind: "three-term", alpha: [0], beta: [0], gamma: [0] }, 1)).toThrow("basis.alpha[0]");
});

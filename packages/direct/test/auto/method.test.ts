import { expect, test } from "vitest";
import { autoeig, autoMethod } from "../../src/index.js";

const times = (factor, rows) => rows.map((row) => row.map((x) => factor * x));
const I = [
  [1, 0],
  [0, 1],
];
const S = [
  [2, -1],
  [-1, 3],
];
const D = [
  [9, 1],
  [1, 7],
];
const G = [
  [1, 2],
  [-3, 1],
];
const H = [
  [2, 1],
  [5, -1],
];

test.each([
  ["hermitian", [S, times(-1, I)]],
  ["proportional", [S, times(0.1, S), I]],
  ["hyperbolic", [S, D, I]],
  ["companion-qr", [G, H, I]],
  [
    "staircase",
    [
      G,
      H,
      [
        [1, 0],
        [0, 0],
      ],
    ],
  ],
  ["gaubert-sharify", [G, times(1e8, H), I]],
  ["tropical", [G, times(1e8, H), S, I]],
  ["companion", { coefficients: [G, H, I], basis: { kind: "chebyshev" } }],
])("%s is foretold, and runs", (method, problem) => {
  expect([autoMethod(problem), autoeig(problem).method]).toEqual([method, method]);
});

test("a singular problem is named as such", () => {
  expect(autoMethod([[[1, 2]], [[3, 4]]])).toBe("singular");
});

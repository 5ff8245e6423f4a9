import { expect, test } from "vitest";
import { inFolder, runHere } from "./run.js";

const modal = async (K, C, M, more = "") => {
  inFolder({ "m.json": JSON.stringify({ K, C, M }) });
  return (await runHere(`solve m.json --modal${more}`)).stdout;
};

test("an oscillator of 5 Hz with 10% damping is one row", async () => {
  const omega = 10 * Math.PI;
  const model = [[[omega ** 2]], [[0.2 * omega]], [[1]]];
  expect(await modal(...model)).toMatch(/\n1, 2 +5\.0000000 +4\.9749372 +0\.100000\n\nStable/);
  const answer = JSON.parse(await modal(...model, " --json"));
  expect(answer).not.toHaveProperty("rightVectors");
  expect(answer.eigenvalues[0]).toMatchObject({
    frequency: expect.closeTo(5, 12),
    dampingRatio: expect.closeTo(0.1, 12),
  });
});

const free = [
  [0.3, -0.3],
  [-0.3, 0.3],
];
test.each([
  ["Unstable", "slight negative damping", [[4]], [[-1e-9]], [[1]]],
  ["Stable", "slight damping", [[4]], [[1e-9]], [[1]]],
  ["Stable", "critical damping", [[1]], [[2]], [[1]]],
  ["Stable", "a massless coordinate", [[1]], [[2]], [[0]]],
  ["Marginal", "no damping", [[4]], [[0]], [[1]]],
  [
    "Marginal",
    "a rigid-body mode",
    free,
    free,
    [
      [1.7, 0.1],
      [0.1, 3],
    ],
  ],
  ["undecided", "a singular problem", free, free, free],
])("%s: %s", async (verdict, _, K, C, M) => expect(await modal(K, C, M)).toMatch(verdict));

test("rounding does not make the undamped half of a beam's modes unstable", async () => {
  const { stability } = JSON.parse((await runHere("solve --gallery damped_beam --size 30 --modal --json")).stdout);
  expect(stability).toMatchObject({ verdict: "marginal", complete: true, growing: [] });
  expect(stability.onAxis).toHaveLength(30);
  expect((await runHere("solve --gallery damped_beam --size 30 --modal --count 2")).stdout).toMatch(
    "Of the modes found",
  );
});

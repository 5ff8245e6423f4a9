import { expect, test } from "vitest";
import { inFolder, runHere } from "./run.js";

test("structure and norms are those of each matrix, and the method is the one that solve uses", async () => {
  inFolder({ K: "3e200 0\n0 4e200", C: "0 2e200\n-2e200 0", M: "2e200 1e200i\n-1e200i 2e200" });
  const info = JSON.parse((await runHere("info K C M --json")).stdout);
  expect(info.coefficients).toMatchObject([
    { name: "K", symmetry: "symmetric", nonzeros: 2, bandwidth: 0, oneNorm: 4e200 },
    { symmetry: "skew-symmetric", field: "real", bandwidth: 1 },
    { symmetry: "hermitian", field: "complex", nonzeros: 4 },
  ]);
  expect(info.coefficients[0].frobeniusNorm / 5e200).toBeCloseTo(1, 14);
  expect(info.method).toBe(JSON.parse((await runHere("solve K C M --json")).stdout).method);
  expect((await runHere("info K")).stdout).toMatch(/Ax = λx.*dense real symmetric.*: hermitian/s);
});

test("a problem too large for a dense solve is still described", async () => {
  inFolder({ A: "%%MatrixMarket matrix coordinate real general\n90000 90000 2\n1 9 1\n9 2 1\n" });
  expect((await runHere("info A A")).stdout).toMatch(/90000×90000.*sparse real general +2 +8 .*--near/s);
});

import { toDense } from "@polyeig/core";
import { expect, test } from "vitest";
import { springChain } from "../src/index.js";

test.each([1, 2, 7])("sine waves are the modes of %i masses", (n) => {
  const [K, C, M] = springChain({ size: n, mass: 2 }).map((A) => toDense(A).re);
  for (let k = 1; k <= n; k++) {
    const angle = (k * Math.PI) / (n + 1);
    const t = 3 - 2 * Math.cos(angle);
    const λ = (-10 * t + Math.sqrt(100 * t * t - 40 * t)) / 4;
    for (let i = 0; i < n; i++) {
      let residual = 0;
      for (let j = 0; j < n; j++) {
        residual += (K[i + j * n] + λ * C[i + j * n] + λ * λ * M[i + j * n]) * Math.sin((j + 1) * angle);
      }
      expect(Math.abs(residual)).toBeLessThan(1e-13);
    }
  }
});

test("without wall dampers only the corners of C change", () => {
  const [K, C] = springChain({ size: 3, wallDampers: false });
  expect([...toDense(C).re]).toEqual([20, -10, 0, -10, 30, -10, 0, -10, 20]);
  expect(K).toEqual(springChain({ size: 3 })[0]);
  expect([...springChain({ size: 1, wallDampers: false })[1].re]).toEqual([10]);
});

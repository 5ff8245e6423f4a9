import { expect, test } from "vitest";
import { nearestPowerOfTwo } from "../src/index.js";

test("the nearest power of two has a normal reciprocal", () => {
  expect([0, 1.4, 1.5, 0.1, 5e-324, Number.MAX_VALUE].map(nearestPowerOfTwo)).toEqual([
    1,
    1,
    2,
    0.125,
    2 ** -1022,
    2 ** 1022,
  ]);
});

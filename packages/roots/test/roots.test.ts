import { expect, test } from "vitest";
import { roots } from "../src/index.js";

test("gives whole roots exactly", () => {
  expect(roots([2, -3, 1]).roots).toMatchObject([
    { re: 1, im: 0, real: true },
    { re: 2, im: 0, real: true },
  ]);
});

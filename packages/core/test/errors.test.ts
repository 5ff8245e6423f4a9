import { expect, test } from "vitest";
import { CapacityError, InputError, PolyeigError } from "../src/index.js";

test("both errors have one base, and sizes are readable", () => {
  const error = new CapacityError("the solve", 1.5 * 2 ** 40, 0, "ask for less");
  expect(error.message).toBe("the solve needs 1.5 TiB of memory, and 0 bytes is available; ask for less");
  expect([error, new InputError("a", "b")].every((e) => e instanceof PolyeigError)).toBe(true);
});

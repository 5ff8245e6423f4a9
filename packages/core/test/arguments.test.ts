import { expect, test } from "vitest";
import { requireChoice, requireInteger, requireNumber } from "../src/index.js";

test("good values come back, bounds included", () => {
  expect([requireChoice("a", "x", ["x"]), requireInteger("b", 3, 3, 3), requireNumber("c", 0, 0, 0)]).toEqual([
    "x",
    3,
    0,
  ]);
});

test("an error says what came and what was expected", () => {
  expect(() => requireChoice("a", [1], ["x", "y"])).toThrow("a: got an array of length 1, expected one of x, y");
  expect(() => requireInteger("b", "3", 1)).toThrow('b: got "3", expected a whole number of at least 1');
  expect(() => requireInteger("b", 1.5, 1, 4)).toThrow("from 1 to 4");
  expect(() => requireNumber("c", Infinity)).toThrow("c: got Infinity, expected a finite number");
  expect(() => requireNumber("c", 2, 0, 1)).toThrow("of at least 0 and at most 1");
});

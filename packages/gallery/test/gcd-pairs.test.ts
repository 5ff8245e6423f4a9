import { expect, it } from "vitest";
import { gcdPair } from "../src/index.js";

const at = ({ re }, x) => re.reduceRight((sum, term) => sum * x + term, 0);

it("builds pairs with their published roots and degrees", () => {
  expect(at(gcdPair("drifting_roots").u, -0.5)).toBe(0);
  expect(at(gcdPair("drifting_roots").v, -0.6)).toBeCloseTo(0, 9);
  expect(at(gcdPair("mignotte").u, 1)).toBeCloseTo(1 + 0.8 ** 7, 14);
  expect(at(gcdPair("high_multiplicity").v, 1)).toBe(0);
  expect(at(gcdPair("long_divisor").v, -1)).toBe(0);
  expect(gcdPair("binomials", { size: 50 }).v.im.length).toBe(55);
  expect(gcdPair("even_split", { size: 200 }).degree).toBe(100);
});

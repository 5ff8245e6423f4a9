import { heap } from "@polyeig/dense/workspace";
import fc from "fast-check";
import { expect, test } from "vitest";
import { logOf, minus, plus, times } from "../../src/precise/arithmetic/dyadic.js";
import { Horner } from "../../src/precise/sources/horner.js";

const whole = (bits) => fc.integer({ min: 0, max: bits }).chain((k) => fc.bigInt(-(1n << BigInt(k)), 1n << BigInt(k)));
const gaussian = (bits, exp) => fc.record({ re: whole(bits), im: whole(bits), exp });

test("the value is within its stated error of the exact one, and that within the tolerance", () => {
  const polynomial = fc
    .array(gaussian(300, fc.constant(0)), { minLength: 1, maxLength: 30 })
    .filter((p) => p.at(-1).re !== 0n);
  const point = fc
    .constantFrom(30, 58, 200, 1200)
    .chain((bits) => gaussian(bits, fc.integer({ min: -bits - 60, max: 40 })));
  const property = fc.property(polynomial, point, fc.integer({ min: -900, max: 400 }), (p, x, tolerance) => {
    const value = heap.scoped(() => {
      const horner = new Horner(p);
      heap.f64.fill(Number.NaN, heap.allocate(0), heap.allocate(0) + 5000);
      return horner.evaluate(x, tolerance);
    });
    const exact = p.reduceRight((sum, c) => plus(times(sum, x), c));
    expect(logOf(minus(value, exact))).toBeLessThanOrEqual(value.error);
    expect(value.error).toBeLessThanOrEqual(tolerance);
  });
  fc.assert(property, { seed: 7, numRuns: 400 });
});

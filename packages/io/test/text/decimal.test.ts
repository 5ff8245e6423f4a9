import fc from "fast-check";
import { expect, test } from "vitest";
import { parseDecimal } from "../../src/text/decimal.js";

function parse(text) {
  const bytes = new TextEncoder().encode(text);
  const target = new Float64Array(1);
  const after = parseDecimal(new DataView(bytes.buffer), bytes.length, 0, target, 0);
  return after === bytes.length ? target[0] : `stopped at ${after}`;
}

const agrees = (text) => Object.is(parse(text), Number(text));
const digits = (most) => fc.string({ unit: fc.constantFrom(..."0123456789009"), maxLength: most, size: "max" });

test("every printing of a double reads as Number() reads it", () => {
  const double = fc.double({ noNaN: true, noDefaultInfinity: true });
  const property = (x) =>
    [String(x), ...[0, 6, 14, 15, 16, 17, 18, 24, 40].map((d) => x.toExponential(d))].every(agrees);
  fc.assert(fc.property(double, property), { numRuns: 5000 });
});

test("any digits with any exponent read as Number() reads them", () => {
  const parts = fc.tuple(fc.constantFrom("", "-", "+"), digits(25), digits(35), fc.integer({ min: -360, max: 330 }));
  fc.assert(
    fc.property(parts, ([sign, whole, fraction, e]) => agrees(`${sign}${whole}.${fraction}0e${e}`)),
    { numRuns: 5000 },
  );
});

test("midpoints between doubles, and numbers just beside them, round correctly", () => {
  const midpoint = fc.tuple(fc.bigInt(2n ** 52n, 2n ** 53n - 1n), fc.integer({ min: -300, max: 300 }), fc.nat(30));
  const property = ([significand, power, extra]) => {
    const all = String((2n * significand + 1n) * (power < 0 ? 5n ** BigInt(-power) : 2n ** BigInt(power)));
    const kept = all.slice(0, 16 + extra);
    const exponent = Math.min(power, 0) + all.length - kept.length;
    return (
      agrees(`${all}e${Math.min(power, 0)}`) && [-1n, 0n, 1n].every((d) => agrees(`${BigInt(kept) + d}e${exponent}`))
    );
  };
  fc.assert(fc.property(midpoint, property), { numRuns: 3000 });
});

test("edges of the range and of the syntax", () => {
  const range = "9007199254740993 1e23 8.41e21 2.2250738585072011e-308 2.47e-324 2.48e-324 1.7976931348623159e308";
  const syntax = `-0 0e999 .5 5. +5.e1 1e99999999999999 1e-99999999999999 0.${"0".repeat(400)}1e401`;
  for (const text of `${range} ${syntax}`.split(" ")) expect(parse(text), text).toBe(Number(text));
  expect(["1.5D+02", "1.5d2", "0.25-100", "0.25+100"].map(parse)).toEqual([150, 150, 0.25e-100, 0.25e100]);
  for (const text of ["", "-", ".", "e5", "1e", "1e+", "1.2.3", "1-200", "1.5-2", "nan", "0x10", "1,5", "1.23:5678"]) {
    expect(parse(text), text).toMatch("stopped");
  }
});

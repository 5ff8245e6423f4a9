import { toMatrixPolynomial } from "@polyeig/core";
import { expect, test } from "vitest";
import { GALLERY, galleryProblem } from "../src/index.js";

const OTHER_SIZES = {
  bilby: 5,
  butterfly: 9,
  damped_membrane: 9,
  damped_solid: 8,
  intersection: 10,
  mobile_manipulator: 5,
  planar_waveguide: 13,
  power_plant: 8,
  qep1: 3,
  qep2: 3,
  qep3: 3,
};

test.each(Object.keys(GALLERY))("%s is a valid matrix polynomial of the size asked for", (name) => {
  const size = OTHER_SIZES[name] ?? 12;
  expect(toMatrixPolynomial(galleryProblem(name, { size })).coefficients[0].rows).toBe(size);
});

test.each(Object.keys(OTHER_SIZES))("%s refuses a size that it cannot have", (name) => {
  expect(() => galleryProblem(name, { size: 12 })).toThrow(/size: got 12/);
});

test("an unknown name gets the list of names", () => {
  expect(() => galleryProblem("constructor")).toThrow(/got "constructor", expected one of .*damped_beam/);
});

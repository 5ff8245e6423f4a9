import { toMatrixPolynomial } from "@polyeig/core";
import { expect, test } from "vitest";
import { GALLERY, galleryProblem } from "../src/index.js";

test.each(Object.keys(GALLERY))("%s is a valid matrix polynomial of the size asked for", (name) => {
  expect(toMatrixPolynomial(galleryProblem(name, { size: 12 })).coefficients[0].rows).toBe(12);
});

test("an unknown name gets the list of names", () => {
  expect(() => galleryProblem("constructor")).toThrow(/got "constructor", expected one of .*damped_beam/);
});

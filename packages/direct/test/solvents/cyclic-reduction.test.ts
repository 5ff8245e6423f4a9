import { copyIn, copyOut, heap } from "@polyeig/dense/workspace";
import { combination, distrustHeap, eye, FIELDS, gaussian, relativeDistance, times } from "@polyeig/testing";
import { expect, it } from "vitest";
import { CyclicReduction } from "../../src/solvents/cyclic-reduction.js";

distrustHeap(heap);

it.each(FIELDS)("finds the small solvent of a general $field equation", ({ complex }) => {
  const [a, small, noise] = [1, 2, 3].map((seed) => gaussian(5, 5, complex, seed));
  const large = combination([30, eye(5)], [1, noise]);
  // (λI − large)A(λI − small)
  const b = combination([-1, times(large, a)], [-1, times(a, small)]);
  heap.scoped(() => {
    const reduction = new CyclicReduction({ a: copyIn(a), b: copyIn(b), c: copyIn(times(large, a, small)) }, false);
    expect(reduction.converge()).toBe(true);
    expect(reduction.steps).toBeLessThan(8);
    expect(relativeDistance(copyOut(reduction.g), times(a, small))).toBeLessThan(1e-12);
    expect(
      relativeDistance(combination([1, copyOut(reduction.g)], [1, copyOut(reduction.h)]), copyOut(reduction.b)),
    ).toBeLessThan(1e-14);
  });
});

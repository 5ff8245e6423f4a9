import { heap } from "@polyeig/dense/workspace";
import { distrustHeap } from "@polyeig/testing";
import { expect, test } from "vitest";
import { roots } from "../src/index.js";
import { expectDiscsToHold, fromRoots } from "./polynomials.js";

distrustHeap(heap);

test.each(["aberth", "laguerre", "durand-kerner", "companion"] as const)(
  "%s survives a workspace that moves and holds rubbish",
  (method) => {
    const result = roots(fromRoots([1, 1, 2, -3]), { method });
    expect(result.converged).toBe(true);
    expectDiscsToHold(result, [1, 1, 2, -3]);
    expectDiscsToHold(roots([1, 0, 1], { method, basis: { kind: "newton", nodes: [0, 2] } }), [1, 1]);
  },
);

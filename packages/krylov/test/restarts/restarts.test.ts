import { modulus } from "@polyeig/core";
import { copyIn, copyOut, heap } from "@polyeig/dense/workspace";
import {
  combination,
  conjugateTranspose,
  distance,
  distrustHeap,
  entry,
  eye,
  FIELDS,
  frobenius,
  gaussian,
  lowerBandwidth,
  orthogonalityLoss,
  spectrumDistance,
  tabulate,
  times,
} from "@polyeig/testing";
import { describe, expect, test } from "vitest";
import { ArnoldiDecomposition } from "../../src/decompositions/arnoldi.js";
import { CompactDecomposition } from "../../src/decompositions/compact.js";
import { QArnoldiDecomposition } from "../../src/decompositions/q-arnoldi.js";
import { loadArgument } from "../../src/processes/result.js";
import { companionOperator } from "../../src/processes/second-order.js";
import { implicitRestart } from "../../src/restarts/implicit.js";
import { placementRestart } from "../../src/restarts/placement.js";
import { findRitzPairs, leadingValues } from "../../src/restarts/ritz.js";
import { restoreHessenberg, schurRestart } from "../../src/restarts/schur.js";
import { block, scaled, z } from "../problems.js";

distrustHeap(heap);

const n = 15;
const ritzOf = (decomposition) => findRitzPairs(decomposition.h, (theta) => -modulus(theta));
const outside = (v, x) => distance(times(v, conjugateTranspose(v), x), x) / frobenius(x);

describe.each(FIELDS)("$field", ({ complex }) => {
  const [a, b] = [1, 2].map((seed) => scaled(gaussian(n, n, complex, seed), 0.2));
  const s = tabulate(2 * n, 2 * n, (i, j) => (i < n ? Number(j === i + n) : entry(j < n ? b : a, i - n, j % n)));

  /** Runs ten steps and then `change`, checks the invariants before and after more steps, and returns the changed basis. */
  function afterChange(Kind, change, accuracy = 1e-13, ...settings) {
    return heap.scoped(() => {
      const decomposition = new Kind(companionOperator(loadArgument("a", a), loadArgument("b", b)), 10, ...settings);
      decomposition.renew(copyIn(gaussian(n, 2, complex, 3)));
      decomposition.extend();
      change(decomposition);
      if (Kind === CompactDecomposition) {
        expect(decomposition.rank).toBeLessThanOrEqual(decomposition.order + 2);
        expect(orthogonalityLoss(copyOut(decomposition.subspace()))).toBeLessThan(1e-13);
      }
      return [decomposition.order, 10].map((order) => {
        decomposition.extend(order);
        const v = copyOut(decomposition.vectors());
        expect(orthogonalityLoss(v)).toBeLessThan(1e-13);
        expect(distance(times(s, block(v, 0, 0, 2 * n, order)), times(v, copyOut(decomposition.h)))).toBeLessThan(
          accuracy,
        );
        return v;
      })[0];
    });
  }

  describe.each([ArnoldiDecomposition, CompactDecomposition, QArnoldiDecomposition].map((Kind) => [Kind.name, Kind]))(
    "%s",
    (_, Kind) => {
      test("QR sweeps and pole placement both filter the start", () => {
        const shifts = [z(0.3), z(-0.2, 0.5), z(-0.6)];
        const bySweeps = afterChange(Kind, (d) => d.restart(implicitRestart(d.h, shifts)));
        expect(
          outside(
            bySweeps,
            afterChange(Kind, (d) => d.restart(placementRestart(d.h, shifts))),
          ),
        ).toBeLessThan(1e-12);
        const factors = [...shifts, ...(complex ? [] : [z(-0.2, -0.5)])].map((mu) =>
          combination([-1, s], [mu, eye(2 * n)]),
        );
        expect(
          outside(bySweeps, times(...factors, { ...gaussian(n, 2, complex, 3), rows: 2 * n, cols: 1 })),
        ).toBeLessThan(1e-13);
      });

      test("exact shifts keep the wanted Ritz values, as reordering does", () => {
        const [bySweeps, byReordering] = [true, false].map((sweeps) =>
          afterChange(Kind, (d) => {
            const ritz = ritzOf(d);
            const kept = leadingValues(ritz.values, 5, 9);
            const unwanted = ritz.values.slice(kept.length).map(({ theta }) => theta);
            d.restart(sweeps ? implicitRestart(d.h, unwanted) : schurRestart(ritz, kept));
            const [now, before] = [ritzOf(d).values, kept].map((values) => values.map(({ theta }) => theta));
            expect(spectrumDistance(now, before)).toBeLessThan(1e-10);
            d.restart(restoreHessenberg(d.h));
            expect(lowerBandwidth(copyOut(d.h))).toBe(1);
          }),
        );
        expect(outside(bySweeps, byReordering)).toBeLessThan(1e-11);
      });

      test.each(Kind === QArnoldiDecomposition ? ["upper", "lower"] : [undefined])(
        "locking errs by the erased residual only (%s)",
        (variant) => {
          const lock = (d) => {
            let erased = 1;
            let rows = 0;
            for (let cycle = 0; cycle < 50 && erased > 1e-7; cycle++) {
              d.extend();
              const ritz = ritzOf(d);
              d.restart(schurRestart(ritz, leadingValues(ritz.values, 5, 9)));
              rows = ritz.values[0].paired ? 2 : 1;
              erased = frobenius(copyOut(d.h.part(d.order, 0, 1, rows)));
            }
            expect(erased).toBeGreaterThan(1e-12);
            d.lock(rows);
            d.restart(implicitRestart(d.h, [z(0.1)]));
            expect(frobenius(copyOut(d.h.part(rows, 0, d.order + 1 - rows, rows)))).toBe(0);
          };
          afterChange(Kind, lock, 3e-7, variant);
        },
      );
    },
  );

  test("placement gives way when the shifts repeat", () => {
    afterChange(ArnoldiDecomposition, (d) => expect(placementRestart(d.h, [z(0.3), z(0.3)])).toBeUndefined());
  });
});

import type { DeflatedPolynomial } from "@polyeig/linearizations/workspace";
import { joinSpectra, type Spectrum } from "@polyeig/polynomial/workspace";
import type { Request, Solution } from "./run.js";

/**
 * QZ on what deflation left, joined with what it removed.
 * @param recover From the pencil's vectors to those of `deflated.polynomial`.
 */
export function solveDeflated(
  method: string,
  deflated: DeflatedPolynomial,
  request: Request,
  recover: (spectrum: Spectrum) => Spectrum,
): Solution {
  const { pencil, singular, jordan } = deflated;
  const found = deflated.restore(recover(pencil.solve(request)));
  const warnings = singular
    ? ["The determinant vanishes identically, so some of the listed values are arbitrary."]
    : (["zero", "infinite"] as const)
        .filter((end) => !deflated[end].complete)
        .map(
          (end) => `Deflation stopped at its step limit, so QZ may have given further ${end} eigenvalues other values.`,
        );
  return {
    method,
    spectrum: joinSpectra([found, deflated.removed(request)]),
    singular,
    statistics: { qzOrder: pencil.order },
    ...(jordan && { jordan }),
    ...(warnings.length > 0 && { warnings }),
  };
}

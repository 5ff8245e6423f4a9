import { type Complex, InputError } from "@polyeig/core";
import { toScalars } from "../scalar/coefficients.js";

/** The points re[j] + i·im[k]. Results are indexed [k][j], one row for each imaginary part, as plotters expect. */
export interface Grid {
  readonly re: ArrayLike<number>;
  readonly im: ArrayLike<number>;
}

/** @throws InputError unless both axes are lists of finite real numbers. */
export function gridPoints(grid: Grid): Complex[][] {
  const [across, up] = (["re", "im"] as const).map((axis) => {
    const { re, im } = toScalars(grid?.[axis], `grid.${axis}`);
    if (im) throw new InputError(`grid.${axis}`, "got complex numbers, expected real coordinates");
    return [...re];
  });
  return up.map((im) => across.map((re) => ({ re, im })));
}

import fc from "fast-check";
import { assign, Block, copyIn, copyOut, fill } from "../src/workspace.js";

const MARK = 777;

/** Puts a matrix in the workspace behind a random view (transposed, conjugated, reversed), inside a marked border. */
export const anyView = fc
  .tuple(fc.boolean(), fc.boolean(), fc.integer({ min: 0, max: 4 }))
  .map(([turned, conjugated, reversal]) => (matrix) => {
    const { rows, cols } = matrix;
    let frame = turned
      ? Block.allocate(cols + 2, rows + 2, !!matrix.im).transpose()
      : Block.allocate(rows + 2, cols + 2, !!matrix.im);
    if (conjugated) frame = frame.conjugate();
    if (reversal === 0) frame = frame.reverseRows();
    fill(frame, MARK);
    const block = frame.part(1, 1, rows, cols);
    assign(block, copyIn(matrix));
    const borderIntact = () =>
      [frame.row(0), frame.row(rows + 1), frame.column(0), frame.column(cols + 1)]
        .map(copyOut)
        .every(({ re, im }) => re.every((x) => x === MARK) && (im?.every((x) => x === 0) ?? true));
    return { block, borderIntact };
  });

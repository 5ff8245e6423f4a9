import { tabulate } from "@polyeig/testing";
import { expect, test } from "vitest";
import { copyIn, heap, nonzeroWindow } from "../../src/workspace.js";

test("the window holds just the nonzeros, of any view", () => {
  const shape = ({ part, row, column }) => [row, column, part.rows, part.cols];
  heap.scoped(() => {
    const a = copyIn(tabulate(5, 7, (i, j) => ({ re: Number(i === 1 && j === 5), im: Number(i === 3 && j === 2) })));
    expect(shape(nonzeroWindow(a))).toEqual([1, 2, 3, 4]);
    expect(shape(nonzeroWindow(a.adjoint()))).toEqual([2, 1, 4, 3]);
    expect(shape(nonzeroWindow(a.part(4, 0)))).toEqual([0, 0, 0, 0]);
  });
});

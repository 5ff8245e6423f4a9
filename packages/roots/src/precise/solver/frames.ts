import { timesPowerOfTwo } from "@polyeig/core";
import { heap } from "@polyeig/dense/workspace";
import { kernels } from "../../iteration/kernels.js";
import { toScaled } from "../arithmetic/dyadic.js";
import { type Scaled, scaled, scaledLog } from "../arithmetic/scaled.js";
import type { SecularForm } from "./secular-form.js";

/** log₂ of the largest number in a frame, whose square must stay in range. */
const FAR = 300;
/** A frame serves the nodes that keep at least 53 − 30 bits of their distance to a neighbour. */
const RESOLUTION = 30;
const MOST_SWEEPS = 100;

/**
 * The secular equation in plain doubles, after a shift and a scaling that suit some of its nodes. A cluster of any
 * tightness, at any exponent, is ordinary in a frame of its own, so the iteration never needs big numbers.
 */
export interface Frame {
  /** Eight arrays in the heap: nodes, weights, approximations, and offsets from the nodes, each in two parts. */
  readonly position: number;
  readonly length: number;
  /** The equation's right-hand side, scaled with the weights. */
  readonly one: number;
  readonly members: readonly number[];
}

/**
 * Covers the active nodes with frames, lets `solve` fill in each one's offsets, and returns them unscaled.
 * @param range log₂ of how far the members of one frame may differ in size.
 */
export function solveInFrames(
  form: SecularForm,
  active: readonly number[],
  range: number,
  solve: (frame: Frame) => void,
): (Scaled | undefined)[] {
  const { points, nodes } = form;
  const length = nodes.length + (nodes.length % 2);
  const offsets = new Array<Scaled | undefined>(nodes.length).fill(undefined);
  heap.scoped(() => {
    const position = heap.allocate(8 * length);
    const put = (row: number, j: number, z: Scaled, shift: number): void => {
      heap.f64[position + row * length + j] = timesPowerOfTwo(z.re, z.exp - shift);
      heap.f64[position + (row + 1) * length + j] = timesPowerOfTwo(z.im, z.exp - shift);
    };
    for (let waiting = active; waiting.length > 0; ) {
      const first = waiting[0];
      const shifted = form.room(first) < points.logs[first] - RESOLUTION;
      const unit = Math.round(form.room(first));
      const places = points.exact
        .slice(0, nodes.length)
        .map((z, j) => (shifted ? points.difference(j, first) : toScaled(z)));
      const logs = places.map(scaledLog);
      // Only weight / distance matters of a far node, so both shrink alike.
      const shifts = logs.map((log) => Math.max(unit, Math.ceil(log) - FAR));
      const excess = nodes.reduce(
        (most, { weight }, j) => Math.max(most, Math.ceil(scaledLog(weight)) - shifts[j] - FAR),
        0,
      );
      heap.f64.fill(0, position, position + 8 * length);
      // An odd count is padded with a far node without weight.
      heap.f64[position + length - 1] = heap.f64[position + 5 * length - 1] = 1e140;
      nodes.forEach(({ weight }, j) => {
        put(0, j, places[j], shifts[j]);
        put(2, j, weight, shifts[j] + excess);
        put(6, j, offsets[j] ?? { re: 0, im: 0, exp: 0 }, shifts[j]);
        for (let p = position + j; p < position + 2 * length; p += length) {
          heap.f64[p + 4 * length] = heap.f64[p] + Math.max(-1e130, Math.min(1e130, heap.f64[p + 6 * length]));
        }
      });
      const suits = (j: number): boolean =>
        j === first ||
        (form.room(j) >= Math.max(logs[j] - RESOLUTION, unit - range) && logs[j] < unit + RESOLUTION + range);
      const members = waiting.filter(suits);
      waiting = waiting.filter((j) => !suits(j));
      solve({ position, length, one: timesPowerOfTwo(1, -excess), members });
      for (const j of members)
        offsets[j] = scaled(heap.f64[position + 6 * length + j], heap.f64[position + 7 * length + j], unit);
    }
  });
  return offsets;
}

/** The Ehrlich-Aberth iteration on the secular equation, until each point is in the root neighbourhood. */
export function secularOffsets(form: SecularForm, active: readonly number[]): (Scaled | undefined)[] {
  const noise = (Math.log2(form.nodes.length) + 11) * 2 ** -53;
  return solveInFrames(form, active, 160, ({ position, length, one, members }) => {
    const { offsetStep } = kernels();
    for (let sweep = 0; sweep < MOST_SWEEPS && members.length > 0; sweep++) {
      form.statistics.steps += members.length;
      members = members.filter((i) => offsetStep(position, length, i, one, noise));
    }
  });
}

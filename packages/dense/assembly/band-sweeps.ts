// One implicit QR sweep on a real tridiagonal or bidiagonal matrix with diagonal d and off-diagonal e, whose entries
// are at most about 1. The bulge travels from index `from` to index `to`, in either direction. The rotations are
// written as records of a sequence, unless the position for them is 0.
import { bytes, get, put } from "./lanes";
import { RECORD_BYTES, ROTATION, writeRecord } from "./plane";

/** 2⁶⁰⁰, which brings the square of any tiny number into range, exactly. */
const LIFT: f64 = 4.149515568880993e180;

export function sweepTridiagonal(d: i32, e: i32, from: i32, to: i32, shift: f64, records: i32): void {
  const step = to > from ? 1 : -1;
  const link = step > 0 ? e : e - 1;
  let c: f64 = 1;
  let s: f64 = 1;
  let moved: f64 = 0;
  let lead = get(d + from) - shift;
  for (let k = from; k !== to; k += step) {
    const bulge = s * get(link + k);
    const coupling = c * get(link + k);
    const r = length(lead, bulge);
    const turn = direction(lead, bulge, r);
    c = f64x2.extract_lane(turn, 0);
    s = f64x2.extract_lane(turn, 1);
    if (k !== from) put(link + k - step, r);
    // A rotation keeps the trace, so it only moves an amount from one diagonal entry to the next.
    const entry = get(d + k) - moved;
    const mixed = (get(d + k + step) - entry) * s + 2 * c * coupling;
    moved = s * mixed;
    put(d + k, entry + moved);
    lead = c * mixed - coupling;
    record(records, from, k, step, c, s);
  }
  put(d + to, get(d + to) - moved);
  put(link + to - step, lead);
}

/**
 * The sweep of Golub and Kahan. `opening` takes the rotations that make each bulge (of columns when travelling down,
 * of rows when travelling up), and `closing` those of the other side.
 */
export function sweepBidiagonal(d: i32, e: i32, from: i32, to: i32, shift: f64, opening: i32, closing: i32): void {
  const step = to > from ? 1 : -1;
  const link = step > 0 ? e : e - 1;
  let entry = get(d + from);
  let coupling = get(link + from);
  let lead = (abs(entry) - shift) * (copysign<f64>(1, entry) + shift / entry);
  let bulge = coupling;
  for (let k = from; k !== to; k += step) {
    let r = length(lead, bulge);
    let turn = direction(lead, bulge, r);
    let c = f64x2.extract_lane(turn, 0);
    let s = f64x2.extract_lane(turn, 1);
    record(opening, from, k, step, c, s);
    if (k !== from) put(link + k - step, r);
    lead = c * entry + s * coupling;
    coupling = c * coupling - s * entry;
    bulge = s * get(d + k + step);
    entry = c * get(d + k + step);

    r = length(lead, bulge);
    turn = direction(lead, bulge, r);
    c = f64x2.extract_lane(turn, 0);
    s = f64x2.extract_lane(turn, 1);
    record(closing, from, k, step, c, s);
    put(d + k, r);
    lead = c * coupling + s * entry;
    entry = c * entry - s * coupling;
    const next = k + step !== to ? get(link + k + step) : 0;
    bulge = s * next;
    coupling = c * next;
  }
  put(d + to, entry);
  put(link + to - step, lead);
}

/** The same with shift zero, arranged so that nothing is subtracted (Demmel and Kahan, 1990). */
export function sweepBidiagonalUnshifted(d: i32, e: i32, from: i32, to: i32, opening: i32, closing: i32): void {
  const step = to > from ? 1 : -1;
  const link = step > 0 ? e : e - 1;
  let c: f64 = 1;
  let closingC: f64 = 1;
  let closingS: f64 = 0;
  for (let k = from; k !== to; k += step) {
    const entry = c * get(d + k);
    const r = length(entry, get(link + k));
    let turn = direction(entry, get(link + k), r);
    c = f64x2.extract_lane(turn, 0);
    const s = f64x2.extract_lane(turn, 1);
    record(opening, from, k, step, c, s);
    if (k !== from) put(link + k - step, closingS * r);

    const lead = closingC * r;
    const bulge = s * get(d + k + step);
    put(d + k, length(lead, bulge));
    turn = direction(lead, bulge, get(d + k));
    closingC = f64x2.extract_lane(turn, 0);
    closingS = f64x2.extract_lane(turn, 1);
    record(closing, from, k, step, closingC, closingS);
  }
  const last = c * get(d + to);
  put(d + to, last * closingC);
  put(link + to - step, last * closingS);
}

function length(x: f64, y: f64): f64 {
  const square = x * x + y * y;
  if (square > 1e-290) return sqrt(square);
  return sqrt(x * LIFT * (x * LIFT) + y * LIFT * (y * LIFT)) / LIFT;
}

/** (x, y)/r for r = length(x, y), or (1, 0) for zero. */
function direction(x: f64, y: f64, r: f64): v128 {
  if (r > 1e-290) return f64x2.div(f64x2(x, y), f64x2.splat(r));
  if (r === 0) return f64x2(1, 0);
  // A subnormal r has too few digits for c² + s² to come out as 1.
  return f64x2.div(f64x2(x * LIFT, y * LIFT), f64x2.splat(length(x * LIFT, y * LIFT)));
}

/** A record names the upper of its two lines, so a rotation made while travelling up is stored with −s. */
function record(records: i32, from: i32, k: i32, step: i32, c: f64, s: f64): void {
  if (records === 0) return;
  const address = bytes(records) + (k - from) * step * RECORD_BYTES;
  writeRecord(address, step > 0 ? k : k - 1, ROTATION, c, step > 0 ? s : -s, 0);
}

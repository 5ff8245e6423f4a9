// Applies a recorded sequence of rotations and reflectors to the rows of a matrix, a strip of 16 columns at a time.
// The strip is copied so that each of its rows is contiguous, and stays in cache for the whole sequence. With two
// lanes and no fused multiply-add this beats multiplying the sequence out and calling the matrix product.
import { broadcast, bytes, gather, scatter } from "./lanes";
import {
  RECORD_BYTES,
  REFLECTOR,
  reflectLanes,
  reflectLines,
  rotateComplexLanes,
  rotateLanes,
  rotateLines,
} from "./plane";
import { assign, fill } from "./vector";

const STRIP = 16;

/**
 * `a` is the position of row `first`, and the records touch only the `rows` rows from there. A complex matrix has
 * its imaginary part `gap` further, and takes Im s with `sign`. `spare` has 16 doubles for each row.
 */
export function applySequence(
  records: i32,
  count: i32,
  first: i32,
  rows: i32,
  cols: i32,
  a: i32,
  down: i32,
  across: i32,
  gap: i32,
  sign: f64,
  spare: i32,
): void {
  const start = bytes(records);
  const end = start + count * RECORD_BYTES;
  // Copying pays only if each row is used several times, or is not contiguous where it lies.
  if (cols <= 2 || count <= 2 || (across === 1 && count <= rows)) {
    applyInPlace(start, end, cols, a - first * down, down, across, gap, sign);
    return;
  }
  // A complex strip has 8 columns, with the imaginary parts in the second half of each row.
  const width = gap !== 0 ? STRIP / 2 : STRIP;
  const origin = bytes(spare - first * STRIP);
  for (let j = 0; j < cols; j += width) {
    const used = min(width, cols - j);
    const corner = a + j * across;
    if (used < width) fill(rows * STRIP, 0, spare, 1);
    pack(rows, used, corner, down, across, spare);
    if (gap !== 0) {
      pack(rows, used, corner + gap, down, across, spare + width);
      transformComplexStrip(start, end, origin, sign);
      unpack(rows, used, corner + gap, down, across, spare + width);
    } else {
      transformRealStrip(start, end, origin);
    }
    unpack(rows, used, corner, down, across, spare);
  }
}

function applyInPlace(start: usize, end: usize, cols: i32, a: i32, down: i32, across: i32, gap: i32, sign: f64): void {
  for (let record = start; record < end; record += RECORD_BYTES) {
    const x = a + load<i32>(record) * down;
    const first = load<f64>(record + 8);
    const second = load<f64>(record + 16);
    const third = load<f64>(record + 24);
    if (load<i32>(record + 4) === REFLECTOR) reflectLines(cols, x, down, across, first, second, third);
    else rotateLines(cols, x, x + down, across, gap, first, second, sign * third);
  }
}

function transformRealStrip(start: usize, end: usize, origin: usize): void {
  for (let record = start; record < end; record += RECORD_BYTES) {
    const p = origin + bytes(load<i32>(record) * STRIP);
    const first = broadcast(record + 8);
    const second = broadcast(record + 16);
    if (load<i32>(record + 4) === REFLECTOR) {
      const third = broadcast(record + 24);
      reflectLanes(p, p + 128, p + 256, first, second, third);
      reflectLanes(p + 16, p + 144, p + 272, first, second, third);
      reflectLanes(p + 32, p + 160, p + 288, first, second, third);
      reflectLanes(p + 48, p + 176, p + 304, first, second, third);
      reflectLanes(p + 64, p + 192, p + 320, first, second, third);
      reflectLanes(p + 80, p + 208, p + 336, first, second, third);
      reflectLanes(p + 96, p + 224, p + 352, first, second, third);
      reflectLanes(p + 112, p + 240, p + 368, first, second, third);
    } else {
      rotateLanes(p, p + 128, first, second);
      rotateLanes(p + 16, p + 144, first, second);
      rotateLanes(p + 32, p + 160, first, second);
      rotateLanes(p + 48, p + 176, first, second);
      rotateLanes(p + 64, p + 192, first, second);
      rotateLanes(p + 80, p + 208, first, second);
      rotateLanes(p + 96, p + 224, first, second);
      rotateLanes(p + 112, p + 240, first, second);
    }
  }
}

function transformComplexStrip(start: usize, end: usize, origin: usize, sign: f64): void {
  for (let record = start; record < end; record += RECORD_BYTES) {
    const p = origin + bytes(load<i32>(record) * STRIP);
    const c = broadcast(record + 8);
    const s = broadcast(record + 16);
    const t = f64x2.splat(sign * load<f64>(record + 24));
    rotateComplexLanes(p, p + 64, p + 128, p + 192, c, s, t);
    rotateComplexLanes(p + 16, p + 80, p + 144, p + 208, c, s, t);
    rotateComplexLanes(p + 32, p + 96, p + 160, p + 224, c, s, t);
    rotateComplexLanes(p + 48, p + 112, p + 176, p + 240, c, s, t);
  }
}

function pack(rows: i32, cols: i32, a: i32, down: i32, across: i32, strip: i32): void {
  const step = bytes(across);
  for (let i = 0; i < rows; i++) {
    let p = bytes(a + i * down);
    let q = bytes(strip + i * STRIP);
    const end = q + bytes(cols & ~1);
    if (across === 1) for (; q < end; p += 16, q += 16) v128.store(q, v128.load(p));
    else for (; q < end; p += 2 * step, q += 16) v128.store(q, gather(p, step));
  }
  if (cols & 1) assign(rows, 1, a + (cols - 1) * across, down, strip + cols - 1, STRIP);
}

function unpack(rows: i32, cols: i32, a: i32, down: i32, across: i32, strip: i32): void {
  const step = bytes(across);
  for (let i = 0; i < rows; i++) {
    let p = bytes(a + i * down);
    let q = bytes(strip + i * STRIP);
    const end = q + bytes(cols & ~1);
    if (across === 1) for (; q < end; p += 16, q += 16) v128.store(p, v128.load(q));
    else for (; q < end; p += 2 * step, q += 16) scatter(p, step, v128.load(q));
  }
  if (cols & 1) assign(rows, 1, strip + cols - 1, STRIP, a + (cols - 1) * across, down);
}

// Finds the rotation or reflector that zeroes the tail of a short vector. WebAssembly functions here return one
// value, so the results are left in these variables, of which each instance has its own.

export let cosine: f64 = 1;
export let sine: f64 = 0;
export let sineIm: f64 = 0;
export let tau: f64 = 0;
export let tail1: f64 = 0;
export let tail2: f64 = 0;
/** What the reflector leaves in the first entry. */
export let head: f64 = 0;

/** A power of two that brings a number of this size to where its square is safe. */
function safeFactor(size: f64): f64 {
  return size < 1e-140
    ? reinterpret<f64>(u64(1023 + 600) << 52)
    : size > 1e140
      ? reinterpret<f64>(u64(1023 - 600) << 52)
      : 1;
}

function squares(x: f64, y: f64): f64 {
  return x * x + y * y;
}

/** The rotation that sends (x, y) to (r, 0). */
export function findRotation(x: f64, xIm: f64, y: f64, yIm: f64): void {
  cosine = 1;
  sine = 0;
  sineIm = 0;
  if (y === 0 && yIm === 0) return;
  const xSize = abs(x) + abs(xIm);
  const factor = safeFactor(xSize + abs(y) + abs(yIm));
  let xModulus = xSize * factor;
  let phase = copysign(1.0, x);
  let phaseIm: f64 = 0;
  if (xIm !== 0) {
    // x has a factor of its own: it may be far smaller than y, and its phase must still have modulus 1.
    const own = safeFactor(xSize);
    const length = sqrt(squares(x * own, xIm * own));
    phase = (x * own) / length;
    phaseIm = (xIm * own) / length;
    xModulus = own === factor ? length : (length / own) * factor;
  }
  y *= factor;
  yIm *= factor;
  const r = sqrt(xModulus * xModulus + y * y + yIm * yIm);
  cosine = xModulus / r;
  sine = (phase * y + phaseIm * yIm) / r;
  sineIm = (phaseIm * y - phase * yIm) / r;
  // When r is near 1, as it always is where B is the identity, its rounding errs to one side and the factors drift
  // from unitary linearly. One Newton step, on a defect formed without rounding near 1, removes the bias.
  const largest = max(cosine, max(abs(sine), abs(sineIm)));
  const others = largest === cosine ? squares(sine, sineIm) : squares(cosine, min(abs(sine), abs(sineIm)));
  const defect = (largest - 1) * (largest + 1) + others;
  cosine -= cosine * (defect / 2);
  sine -= sine * (defect / 2);
  sineIm -= sineIm * (defect / 2);
}

/** The rotation G for which the row (x, y) times Gᴴ is (0, r). */
export function findColumnRotation(x: f64, xIm: f64, y: f64, yIm: f64): void {
  findRotation(y, yIm, x, xIm);
  sine = -sine;
  sineIm = -sineIm;
}

/** The real reflector that sends (x, y, z) to (head, 0, 0). */
export function findReflector(x: f64, y: f64, z: f64): void {
  tau = 0;
  tail1 = 0;
  tail2 = 0;
  head = x;
  if (y === 0 && z === 0) return;
  const factor = safeFactor(abs(x) + abs(y) + abs(z));
  x *= factor;
  y *= factor;
  z *= factor;
  const length = copysign(sqrt(x * x + y * y + z * z), x);
  tau = (x + length) / length;
  tail1 = y / (x + length);
  tail2 = z / (x + length);
  head = -length / factor;
}

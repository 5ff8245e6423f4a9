import { type Complex, describeValue, InputError, requireNumber, type Scalar, toComplex } from "@polyeig/core";
import { type BlockPolynomial, separatedRootsFromLogs } from "@polyeig/polynomial/workspace";
import { tropicalNodes } from "../pencils/tropical-lagrange.js";

/** Closer tropical roots are merged, since the weights grow with the reciprocal gaps between nodes. */
const SEPARATION = 0.2;

/**
 * The tropical roots by decreasing modulus, each multiple one spread over its circle. The order matters: with
 * increasing moduli QR loses five digits on graded problems.
 */
export function secularNodes(p: BlockPolynomial): Complex[] {
  const logs = p.norms().map(Math.log2);
  const known = logs.filter(Number.isFinite);
  // A zero at either end would put nodes at 0 or ∞.
  for (const end of [0, p.degree]) if (logs[end] === -Infinity) logs[end] = known.at(end === 0 ? 0 : -1) ?? 0;
  return tropicalNodes(separatedRootsFromLogs(logs, SEPARATION).roots);
}

/** @throws InputError unless there are `count` finite and distinct nodes. */
export function checkSecularNodes(argument: string, given: readonly Scalar[], count: number): Complex[] {
  if (given?.length !== count)
    throw new InputError(argument, `got ${given?.length ?? describeValue(given)}, expected ${count}, the degree`);
  const seen = new Set<string>();
  return Array.from(given, (node, k) => {
    const z = toComplex(node);
    const [re, im] = [z?.re, z?.im].map((part) => requireNumber(`${argument}[${k}]`, part));
    if (seen.size === seen.add(`${re} ${im}`).size)
      throw new InputError(`${argument}[${k}]`, "repeats an earlier node, expected distinct nodes");
    return { re, im };
  });
}

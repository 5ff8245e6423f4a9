export { addScaled, assign, clone, divide, dot, fill, keepUpper, scale, swap } from "./basic/entrywise.js";
export { multiply, product } from "./basic/multiply.js";
export { frobeniusNorm, largestPart, normalizeColumns, oneNorm, scaleToUnit } from "./basic/norms.js";
export { applyReflector, applyReflectors, formReflectorProduct, makeReflector } from "./basic/reflectors.js";
export {
  phase,
  type Rotation,
  RotationSequence,
  realRotation,
  rotateRows,
  rotationFor,
  rotationOntoSecond,
} from "./basic/rotations.js";
export { solveTriangular, type Triangle } from "./basic/triangular.js";
export { Block } from "./storage/block.js";
export { heap } from "./storage/heap.js";
export { copyArgument, copyIn, copyOut } from "./storage/transfer.js";

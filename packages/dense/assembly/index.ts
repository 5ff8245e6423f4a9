export { addOuterProduct, combineColumns, projectOnColumns } from "./matrix-vector";
export { rotateLines } from "./plane";
export { multiplyPacked, packSlivers } from "./product";
export { applySequence } from "./sequence";
export { substituteComplex, substituteReal } from "./substitution";
export { accumulate, assign, fill, innerProduct, largestMagnitude, mix, scaledSquares } from "./vector";

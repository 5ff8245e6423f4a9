export { matrixProduct } from "./api/arithmetic.js";

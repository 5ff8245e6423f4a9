export { Approximations } from "./iteration/approximations.js";
export { type Correction, type Corrections, type IterationOptions, pointwise } from "./iteration/corrections.js";
export { iterateLaguerre } from "./iteration/laguerre.js";
export { iterateAberth } from "./iteration/simultaneous.js";
export { type Circle, placeOnCircles, polygonCircles } from "./starts/circles.js";
export { countInDisc, placeByContours } from "./starts/contour.js";

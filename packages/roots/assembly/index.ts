export { aberthSteps, aberthSums, deflationSums } from "./aberth";
export { evaluateMonomial } from "./horner";
export { hornerLimbs } from "./limbs";
export { offsetStep } from "./offsets";
export { stopsInNoise, takeStep } from "./steps";
export { tabulate } from "./tables";
export { durandKernerSteps, weierstrassBounds } from "./weierstrass";

export { aberthSteps, deflationSums } from "./aberth";
export { evaluateMonomial } from "./horner";
export { stopsInNoise, takeStep } from "./steps";
export { tabulate } from "./tables";
export { durandKernerSteps, weierstrassBounds } from "./weierstrass";

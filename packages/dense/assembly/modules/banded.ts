export { chaseBand } from "../band-chase";
export { prepareShears, rotateByDiamond, shearByDiamond } from "../diamond";

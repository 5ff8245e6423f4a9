export { suitsDegree, suitsTridiagonal, tryHighDegree, tryTridiagonal } from "./crossovers.js";

export { ROOT_METHODS, type RootMethod, type RootsOptions } from "./options.js";
export type { Root, RootCluster, RootsResult } from "./result.js";

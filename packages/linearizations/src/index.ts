export { basisForm, companionForm } from "./api/companion.js";
export { companionGrowthBounds, type GrowthBounds } from "./api/growth.js";
export type { CompanionForm } from "./pencils/companion.js";

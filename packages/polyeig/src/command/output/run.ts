import type { Stability } from "../modal.js";

/** What is printed about a solve besides its result. */
export interface Run {
  readonly problem: string;
  readonly rows: number;
  readonly cols: number;
  readonly degree: number;
  /** The solve alone, without reading or printing. */
  readonly seconds: number;
  /** Present under --modal. */
  readonly stability?: Stability;
}

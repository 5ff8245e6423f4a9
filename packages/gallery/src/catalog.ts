import { type Matrix, requireChoice } from "@polyeig/core";
import { dampedBeam } from "./damped-beam.js";
import { springChain } from "./spring-chain.js";

export interface GalleryEntry {
  /** One line, for a list of problems. */
  readonly description: string;
  /** The coefficients, ascending. */
  build(options?: { readonly size?: number }): Matrix[];
}

/** Every problem, under its name in the NLEVP collection. */
export const GALLERY: Readonly<Record<string, GalleryEntry>> = {
  damped_beam: { description: "a simply supported beam with a damper at its midpoint", build: dampedBeam },
  spring: { description: "an overdamped chain of masses, springs and dampers", build: springChain },
};

/**
 * The coefficients of a problem, by name.
 * @throws InputError for an unknown name, or a size that the problem cannot have.
 * @example galleryProblem("spring", { size: 50 })
 */
export function galleryProblem(name: string, options: { readonly size?: number } = {}): Matrix[] {
  return GALLERY[requireChoice("name", name, Object.keys(GALLERY))].build(options);
}

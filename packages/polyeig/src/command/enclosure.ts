import { InputError } from "@polyeig/core";
import type { SpectralRegion } from "@polyeig/krylov";
import { type Command, Option } from "commander";
import type { EnclosedOptions } from "../enclosed.js";
import { parseComplex } from "./arguments.js";

export interface EnclosureOptions {
  readonly interval?: string;
  readonly disc?: string;
  readonly rectangle?: string;
  readonly band?: string;
  readonly maxDampingRatio?: string;
}

export const ENCLOSURE_TYPED_AS = {
  interval: "--interval",
  region: "--disc, --rectangle or --band",
  "region.radius": "--disc",
  "region.re": "--rectangle",
  "region.im": "--rectangle",
  "region.hertz": "--band",
  "region.maxDampingRatio": "--max-damping-ratio",
} as const;

const PLACES = [
  ["interval", "<a,b>", "every real eigenvalue from a to b"],
  ["disc", "<center,radius>", "every eigenvalue in a disc, such as 300i,50"],
  ["rectangle", "<re1,re2,im1,im2>", "every eigenvalue with its real and imaginary parts in these ranges"],
  ["band", "<low,high>", "every mode with a natural frequency |λ|/2π from low to high Hz"],
] as const;

export function defineEnclosureOptions(command: Command): Command {
  for (const [name, value, help] of PLACES) {
    const others = PLACES.map(([other]) => other).filter((other) => other !== name);
    command.addOption(new Option(`--${name} ${value}`, help).conflicts(others));
  }
  return command.option("--max-damping-ratio <z>", "leave modes damped more than this out of the band; 0.9 by default");
}

function split(text: string, option: string, length: number): string[] {
  const parts = text.split(",");
  if (parts.length === length) return parts;
  throw new InputError(
    option,
    `got ${text}, expected ${length === 1 ? "one number" : `${length} numbers separated by commas`}`,
  );
}

function parseReals(text: string, option: string, length: number): number[] {
  return split(text, option, length).map((part) => {
    const { re, im } = parseComplex(part, option);
    if (im !== 0) throw new InputError(option, `got ${part}, expected a real number`);
    return re;
  });
}

function regionOf({ disc, rectangle, band, maxDampingRatio }: EnclosureOptions): SpectralRegion | undefined {
  if (band !== undefined) {
    const [low, high] = parseReals(band, "--band", 2);
    const [ratio] = maxDampingRatio === undefined ? [] : parseReals(maxDampingRatio, "--max-damping-ratio", 1);
    return { hertz: [low, high], maxDampingRatio: ratio };
  }
  if (maxDampingRatio !== undefined) throw new InputError("--max-damping-ratio", "this option needs --band");
  if (disc !== undefined) {
    const [center, radius] = split(disc, "--disc", 2);
    return { center: parseComplex(center, "--disc"), radius: parseReals(radius, "--disc", 1)[0] };
  }
  if (rectangle === undefined) return undefined;
  const [left, right, bottom, top] = parseReals(rectangle, "--rectangle", 4);
  return { re: [left, right], im: [bottom, top] };
}

/** The interval or region for `polyeigs`, if one was typed. @throws InputError for malformed numbers. */
export function enclosureOf(options: EnclosureOptions): Pick<EnclosedOptions, "interval" | "region"> | undefined {
  const region = regionOf(options);
  if (options.interval === undefined) return region && { region };
  const [low, high] = parseReals(options.interval, "--interval", 2);
  return { interval: [low, high] };
}

import { type Basis, type Complex, InputError } from "@polyeig/core";
import { BASIS_KINDS } from "@polyeig/polynomial/workspace";
import { type Command, Option } from "commander";
import { parseComplex } from "./arguments.js";

const LISTS = ["nodes", "alpha", "beta", "gamma"] as const;

export interface BasisOptions extends Partial<Record<(typeof LISTS)[number], string>> {
  readonly basis?: Basis["kind"];
}

export const BASIS_TYPED_AS = {
  basis: "--basis",
  "basis.nodes": "--nodes",
  "basis.alpha": "--alpha",
  "basis.beta": "--beta",
  "basis.gamma": "--gamma",
} as const;

export function defineBasisOptions(command: Command): Command {
  return command
    .addOption(new Option("--basis <kind>", "the functions φₖ that the matrices multiply").choices(BASIS_KINDS))
    .option("--nodes <list>", "such as 0,1/2,2+3i: d for newton, or one for each matrix for lagrange")
    .option("--alpha <list>", "for three-term, d numbers each: λφₖ = αₖφₖ₊₁ + βₖφₖ + γₖφₖ₋₁")
    .option("--beta <list>", "see --alpha")
    .option("--gamma <list>", "see --alpha; the first is not used");
}

function parseList(text: string, option: string): Complex[] {
  return text.split(",").map((word) => {
    const { re, im } = parseComplex(word, option);
    if (option === "--alpha" && re === 0 && im === 0) throw new InputError(option, "got 0, expected nonzero numbers");
    return { re, im };
  });
}

/** @throws InputError if a list is malformed, or does not belong to the basis. */
export function basisOf(options: BasisOptions): Basis | undefined {
  const kind = options.basis;
  const lists = LISTS.flatMap((name) => {
    const text = options[name];
    if (text === undefined) return [];
    const owners = name === "nodes" ? ["newton", "lagrange"] : ["three-term"];
    if (kind && owners.includes(kind)) return [[name, parseList(text, `--${name}`)]];
    throw new InputError(`--${name}`, `this option needs --basis ${owners.join(" or ")}`);
  });
  return kind && { kind, ...Object.fromEntries(lists) };
}

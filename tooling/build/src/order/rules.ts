import { existsSync, readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join, posix } from "node:path";
import { findImports } from "./imports.js";

/** A package may import only those before it. Apps come after all of them, and nothing imports an app or tooling. */
const ORDER = [
  ...[
    "core",
    "dense",
    "sparse",
    "polynomial",
    "linearizations",
    "direct",
    "krylov",
    "roots",
    "gcd",
    "io",
    "gallery",
  ].map((name) => `@polyeig/${name}`),
  "polyeig",
];

/** The command, Node's side of polyeig/async, a thread pool and the benchmarks. All other code must run in a browser. */
const NODE_ONLY = /^(packages\/polyeig\/src\/(command|async\/node)|packages\/[^/]+\/src\/threads|apps\/bench\/src)\//;
const COMMAND = "packages/polyeig/src/command/";

interface Member {
  /** From the root, with forward slashes. */
  readonly folder: string;
  readonly name: string;
  readonly exports?: Record<string, unknown>;
  readonly imports?: Record<string, unknown>;
  readonly dependencies?: Record<string, string>;
  readonly peerDependencies?: Record<string, string>;
}

/** One line for each import in the workspace at `root` that breaks a rule. */
export function findViolations(root: string): string[] {
  const members = ["packages", "apps", "tooling"].flatMap((group) => membersOf(root, group));
  return members.flatMap((member) => {
    if (member.folder.startsWith("tooling/")) return [];
    if (member.folder.startsWith("packages/") && !ORDER.includes(member.name)) {
      return [`${member.folder}: ${member.name} has no place in the order of tooling/build/src/order/rules.ts`];
    }
    return sourcesIn(root, `${member.folder}/src`).flatMap((file) =>
      findImports(readFileSync(join(root, file), "utf8"), file.endsWith("x")).flatMap(({ specifier, line }) => {
        const fault =
          specifier === undefined ? "a computed import cannot be checked" : faultOf(specifier, file, member, members);
        return fault ? [`${file}:${line}: ${fault}`] : [];
      }),
    );
  });
}

function faultOf(specifier: string, file: string, member: Member, members: Member[]): string | undefined {
  if (specifier.startsWith(".")) {
    const target = posix.join(posix.dirname(file), specifier);
    if (!target.startsWith(`${member.folder}/`)) return `${specifier} is outside ${member.folder}`;
    return target.startsWith(COMMAND) && !file.startsWith(COMMAND)
      ? "the library may not import the command"
      : undefined;
  }
  if (member.imports?.[specifier]) return undefined;
  if (specifier.startsWith("node:") || isBuiltin(specifier)) {
    return NODE_ONLY.test(file) ? undefined : `${specifier} is Node's, and this code must also run in a browser`;
  }
  const name = specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
  const sibling = members.find((other) => other.name === name);
  if (sibling) {
    const allowed = member.folder.startsWith("apps/") ? ORDER : ORDER.slice(0, ORDER.indexOf(member.name));
    if (!allowed.includes(name)) return `${name} does not come before ${member.name} in the package order`;
    if (!sibling.exports?.[`.${specifier.slice(name.length)}`]) return `${specifier} is not an export of ${name}`;
  }
  const declared = Object.keys({ ...member.dependencies, ...member.peerDependencies });
  return declared.includes(name) ? undefined : `${name} is not a dependency in ${member.folder}/package.json`;
}

function membersOf(root: string, group: string): Member[] {
  return (existsSync(join(root, group)) ? readdirSync(join(root, group)) : []).flatMap((name) => {
    const manifest = join(root, group, name, "package.json");
    return existsSync(manifest) ? [{ ...JSON.parse(readFileSync(manifest, "utf8")), folder: `${group}/${name}` }] : [];
  });
}

function sourcesIn(root: string, folder: string): string[] {
  if (!existsSync(join(root, folder))) return [];
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    return entry.isDirectory() ? sourcesIn(root, path) : /\.[cm]?[jt]sx?$/.test(path) ? [path] : [];
  });
}

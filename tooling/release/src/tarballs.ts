import { equal, ok } from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Manifest, type Package, publishedPackages, ROOT, run } from "./repository.js";

/** The path of each package's tarball, by its name. */
export type Tarballs = Readonly<Record<string, string>>;

export const NPM_INSTALL = ["install", "--prefer-offline", "--no-audit", "--no-fund"];

/** Packs with pnpm, as a release does, which turns `workspace:` ranges into versions. */
export function pack(folder: string): Tarballs {
  const launcher = join(ROOT, "tooling/launcher/launch.js");
  run(ROOT, process.execPath, launcher, "pnpm", "--filter=./packages/*", "pack", `--pack-destination=${folder}`);
  const fileOf = ({ name, version }: Package): string => `${name.replace("@", "").replace("/", "-")}-${version}.tgz`;
  return Object.fromEntries(publishedPackages().map((member) => [member.name, join(folder, fileOf(member))]));
}

/** A new project that depends on `names`. Overrides stand in for the registry, and install nothing undeclared. */
export function installTarballs(folder: string, names: readonly string[], tarballs: Tarballs): void {
  const specifiers = (list: readonly string[]): Record<string, string> =>
    Object.fromEntries(list.map((name) => [name, `file:${tarballs[name]}`]));
  const manifest = { type: "module", dependencies: specifiers(names), overrides: specifiers(Object.keys(tarballs)) };
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), JSON.stringify(manifest));
  run(folder, "npm", ...NPM_INSTALL);
}

/** The first `js` block of a README. */
export function exampleOf(readme: string): string {
  const example = /^```js\n(.*?)^```/ms.exec(readme)?.[1];
  ok(example, "the README has no js block");
  return example;
}

/** Runs the example in the project in `folder`, after importing every entry of the package. */
export function runExample(folder: string, { name, exports }: Manifest, example: string): void {
  const imports = Object.keys(exports).map((entry) => `import "${name}${entry.slice(1)}";\n`);
  writeFileSync(join(folder, "example.mjs"), imports.join("") + example);
  ok(run(folder, process.execPath, "example.mjs").trim(), "the example prints nothing");
}

/** Checks the `polyeig` command of the project in `folder`, with the parts that load other libraries. */
export function runCommand(folder: string, version: string): void {
  const command = (...args: string[]): string => run(folder, join(folder, "node_modules/.bin/polyeig"), ...args);
  equal(command("--version").trim(), version);
  const { roots } = JSON.parse(command("roots", "x - 3", "--json", "--out", "roots.npz", "--plot", "roots.svg"));
  equal(roots[0].re, 3);
  ok(readFileSync(join(folder, "roots.svg"), "utf8").includes("<svg"));
}

/** Does what the README says: its `npm install` line, then its example. */
export function followReadme(folder: string, member: Package, tarballs: Tarballs): void {
  const readme = readFileSync(join(member.folder, "README.md"), "utf8");
  const names = /^npm install (.*)$/m.exec(readme)?.[1].split(" ") ?? [];
  ok(names.includes(member.name), "the README does not say how to install the package");
  const example = exampleOf(readme);
  for (const [, name] of example.matchAll(/from "(@polyeig\/[^/"]+|polyeig)/g)) {
    ok(names.includes(name), `the example imports ${name}, which the README does not install`);
  }
  installTarballs(folder, names, tarballs);
  runExample(folder, member, example);
  if (member.name === "polyeig") runCommand(folder, member.version);
}

export function lintTarball(tarball: string): void {
  const tool = (name: string): string => join(ROOT, "tooling/release/node_modules/.bin", name);
  run(ROOT, tool("publint"), "run", tarball, "--strict");
  run(ROOT, tool("attw"), tarball, "--profile", "esm-only", "--no-definitely-typed");
}

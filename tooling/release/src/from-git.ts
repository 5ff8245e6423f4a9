import { deepEqual, equal, notEqual, ok } from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { copyRepository, publishedPackages, ROOT, readManifest, run } from "./repository.js";
import { exampleOf, NPM_INSTALL, runCommand, runExample } from "./tarballs.js";

/** `npm install git+file://…` must give what the published package gives. */
export function installFromGit(folder: string): void {
  const frontDoor = readManifest(join(ROOT, "packages/polyeig"));
  const root = readManifest(ROOT);
  const libraries = publishedPackages()
    .flatMap(({ dependencies }) => Object.entries(dependencies ?? {}))
    .filter(([, range]) => !range.startsWith("workspace:"));
  deepEqual(root.dependencies, Object.fromEntries(libraries), "the root must list the packages' outside dependencies");
  deepEqual(Object.keys(root.exports), Object.keys(frontDoor.exports), "the root must have the entries of polyeig");

  const [repository, project] = [join(folder, "repository"), join(folder, "project")];
  mkdirSync(project, { recursive: true });
  copyRepository(repository);
  writeFileSync(join(project, "package.json"), "{}");
  run(project, "npm", ...NPM_INSTALL, `git+${pathToFileURL(repository)}`);
  runCommand(project, frontDoor.version);
  runExample(project, frontDoor, exampleOf(readFileSync(join(frontDoor.folder, "README.md"), "utf8")));
  const inWorker = 'import("polyeig/async").then((m) => m.roots([-7, 1])).then((r) => console.log(r.roots[0].re))';
  equal(run(project, process.execPath, "-e", inWorker), "7\n");
}

/** `changeset version` must raise every package and write its changelog. */
export function bumpVersions(folder: string): void {
  copyRepository(folder);
  const before = publishedPackages(folder);
  const bumps = before.map(({ name }) => `"${name}": patch\n`).join("");
  writeFileSync(join(folder, ".changeset/trial.md"), `---\n${bumps}---\n\nA trial.\n`);
  run(folder, join(ROOT, "node_modules/.bin/changeset"), "version");
  for (const member of before) {
    const { version } = readManifest(member.folder);
    notEqual(version, member.version);
    ok(readFileSync(join(member.folder, "CHANGELOG.md"), "utf8").includes(`## ${version}`));
  }
}

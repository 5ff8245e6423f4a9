import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { findViolations } from "../../src/order/rules.js";

function check(file, source) {
  const root = mkdtempSync(join(tmpdir(), "order-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const manifest = (name, ...uses) =>
    JSON.stringify({
      name,
      exports: { ".": {}, "./workspace": {} },
      dependencies: Object.fromEntries(uses.map((u) => [u, "*"])),
    });
  const files = {
    "packages/core/package.json": manifest("@polyeig/core", "@polyeig/dense"),
    "packages/dense/package.json": manifest("@polyeig/dense", "@polyeig/core", "@polyeig/testing", "fflate"),
    "packages/polyeig/package.json": manifest("polyeig", "@polyeig/dense"),
    "apps/bench/package.json": manifest("@polyeig/bench", "polyeig"),
    "tooling/testing/package.json": manifest("@polyeig/testing"),
    [file]: source,
  };
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  return findViolations(root);
}

test.each([
  [
    "packages/dense/src/a/b.ts",
    'import "@polyeig/core"; import "../c.js"; import "fflate/browser"; export { a }; let a;',
  ],
  ["packages/polyeig/src/command/a.ts", 'import "node:fs"; import "@polyeig/dense/workspace"; import "./b.js";'],
  ["packages/dense/src/threads/pool.ts", 'import "node:worker_threads";'],
  ["apps/bench/src/a.ts", 'import "polyeig"; import "node:os";'],
  ["packages/core/src/a.ts", '// import "node:fs"\nconst text = `import "polyeig"`;'],
])("allows %s: %s", (file, source) => {
  expect(check(file, source)).toEqual([]);
});

test.each([
  [
    "core/src/a.ts",
    '\nimport { a } from "@polyeig/dense";',
    "packages/core/src/a.ts:2: @polyeig/dense does not come before",
  ],
  ["core/src/a.ts", 'import type { A } from "@polyeig/dense";', "does not come before"],
  ["core/src/a.ts", 'export * from "@polyeig/dense";', "does not come before"],
  ["core/src/a.ts", 'export { a } from "@polyeig/dense";', "does not come before"],
  ["core/src/a.ts", 'const load = () => import("@polyeig/dense");', "does not come before"],
  ["core/src/a.ts", 'type A = import("@polyeig/dense").A;', "does not come before"],
  ["core/src/a.ts", "await import(name);", "computed"],
  ["dense/src/a.ts", 'import "@polyeig/testing";', "does not come before"],
  ["dense/src/a.ts", 'import "@polyeig/core/src/matrix.js";', "not an export"],
  ["dense/src/a.ts", 'import "../../core/src/matrix.js";', "outside packages/dense"],
  ["dense/src/a.ts", 'import "commander";', "not a dependency"],
  ["dense/src/a.ts", 'import "fs";', "browser"],
  ["polyeig/src/a.ts", 'import "@polyeig/core";', "not a dependency"],
  ["polyeig/src/a.ts", 'import "node:fs";', "browser"],
  ["polyeig/src/a.ts", 'import "./command/main.js";', "may not import the command"],
  ["extra/package.json", '{ "name": "@polyeig/extra" }', "no place in the order"],
])("refuses %s: %s", (file, source, message) => {
  expect(check(`packages/${file}`, source)).toEqual([expect.stringContaining(message)]);
});

import { ok } from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "vite";

const MOST_BYTES = 60_000;

/** Builds a page that imports only `roots`, in a project that has polyeig installed, and says how large it is. */
export async function measureRootsBundle(project: string): Promise<string> {
  const root = join(project, "roots-only");
  mkdirSync(root);
  const script = 'import { roots } from "polyeig"; globalThis.roots = roots;';
  writeFileSync(join(root, "index.html"), `<script type="module">${script}</script>`);
  await build({ root, configFile: false, logLevel: "warn" });
  const assets = join(root, "dist/assets");
  const bytes = readdirSync(assets).reduce((sum, name) => sum + gzipSync(readFileSync(join(assets, name))).length, 0);
  ok(bytes < MOST_BYTES, `the bundle is ${bytes} bytes gzipped, and must be under ${MOST_BYTES}`);
  return `${bytes} bytes gzipped`;
}

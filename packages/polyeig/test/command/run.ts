import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const BIN = fileURLToPath(new URL("../../bin/polyeig.js", import.meta.url));

/** Runs the built command in a new folder that holds `files`. */
export function run(words, files = {}) {
  const cwd = mkdtempSync(join(tmpdir(), "polyeig-"));
  try {
    for (const [name, contents] of Object.entries(files)) writeFileSync(join(cwd, name), contents);
    return spawnSync(process.execPath, [BIN, ...words.split(" ").filter(Boolean)], {
      cwd,
      encoding: "utf8",
      timeout: 60_000,
    });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

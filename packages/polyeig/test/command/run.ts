import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished, vi } from "vitest";
import { main } from "../../src/command/main.js";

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

/** A new folder with these files, which is the current one until the test ends. */
export function inFolder(files = {}) {
  const [before, folder] = [process.cwd(), mkdtempSync(join(tmpdir(), "polyeig-"))];
  process.chdir(folder);
  onTestFinished(() => {
    process.chdir(before);
    rmSync(folder, { recursive: true });
  });
  for (const [name, contents] of Object.entries(files)) writeFileSync(name, contents);
}

/** Runs the command's source in this process, which costs far less than starting another. */
export async function runHere(words) {
  const printed = { stdout: "", stderr: "" };
  const spies = Object.keys(printed).map((stream) =>
    vi.spyOn(process[stream], "write").mockImplementation((text, done) => {
      printed[stream] += text;
      done?.();
      return true;
    }),
  );
  try {
    await main(words.split(" "), "0");
    return { status: process.exitCode ?? 0, ...printed };
  } finally {
    process.exitCode = undefined;
    for (const spy of spies) spy.mockRestore();
  }
}

import { ok } from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The browser for playwright-core, which brings none of its own. */
export function findChromium(): string {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  const path = process.env.CHROMIUM ?? onPath.find(existsSync);
  ok(path, "chromium is not on the PATH; install it, or set CHROMIUM to a browser's path");
  return path;
}

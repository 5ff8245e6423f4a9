import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";

/**
 * Lays the built packages out in `standalone/` as npm would have installed them, for those who install from git.
 * @param {string} root
 * @returns {void}
 */
export function assembleStandalone(root) {
  const standalone = join(root, "standalone");
  rmSync(standalone, { recursive: true, force: true });
  for (const entry of readdirSync(join(root, "packages"))) {
    const folder = join(root, "packages", entry);
    if (!existsSync(join(folder, "package.json"))) continue;
    const { name, files } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const target = name === "polyeig" ? standalone : join(standalone, "node_modules", name);
    for (const file of ["package.json", ...files]) cpSync(join(folder, file), join(target, file), { recursive: true });
  }
}

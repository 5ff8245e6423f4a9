import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { formatRows } from "../src/harness/report.js";

test("a run without peers or data names what it skips, and writes its JSON", () => {
  const folder = mkdtempSync(join(tmpdir(), "bench-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const args = [
    fileURLToPath(new URL("../dist/main.js", import.meta.url)),
    "--only",
    "product",
    "quadeig-accuracy",
    "--json",
    "out.json",
  ];
  const env = { ...process.env, POLYEIG_PYTHON: join(folder, "python") };
  const { status, stdout } = spawnSync(process.execPath, args, { cwd: folder, env, encoding: "utf8" });
  expect(stdout).toMatch(/OpenBLAS skipped: .*Skipped: .*--data/s);
  expect(status).toBe(0);
  const [row] = JSON.parse(readFileSync(join(folder, "out.json"), "utf8")).benchmarks[0].rows;
  expect(row.error).toBeLessThan(1e-13);
  expect(row.peakBytes).toBeGreaterThan(3 * 8e6);
});

test("a missed check, a missed ratio and a crash are each reported", () => {
  const peers = [{ name: "P", target: 2, ratio: 1.5, seconds: 3, error: null, version: "1" }];
  const row = { label: "a", seconds: 2, firstSeconds: 2, peakBytes: 0, error: 0, checks: { x: true, y: false }, peers };
  const lines = formatRows([row, { label: "b", failed: "crash" }]).split("\n");
  expect(formatRows([{ ...row, checks: {}, peers: [{ ...peers[0], enoughSeconds: 2 }] }])).toMatch("1 of 1 hold");
  expect(lines.slice(2)).toEqual([
    "  1.50× the speed of P: 3 s; 1",
    "SHORT a: needs y",
    "SHORT a: needs 2× P",
    "SHORT b: crash",
    "0 of 2 hold",
  ]);
});

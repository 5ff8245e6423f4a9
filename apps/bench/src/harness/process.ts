import { spawnSync } from "node:child_process";

const TIMEOUT_MS = 30 * 60 * 1000;

/** The JSON that a program prints, or why there is none. */
export function jsonFrom<T>(
  program: string,
  args: readonly string[],
  env: NodeJS.ProcessEnv = {},
): T | { failed: string } {
  const { status, signal, error, stdout, stderr } = spawnSync(program, args, {
    encoding: "utf8",
    env: { ...process.env, ...env },
    timeout: TIMEOUT_MS,
  });
  if (status === 0) return JSON.parse(stdout);
  return { failed: error?.message ?? (stderr.trim().split("\n").at(-1) || `ended by ${signal ?? `status ${status}`}`) };
}

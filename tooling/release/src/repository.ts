import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT: string = fileURLToPath(new URL("../../..", import.meta.url));

export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly exports: Record<string, { readonly types: string }>;
  readonly dependencies?: Record<string, string>;
}

export interface Package extends Manifest {
  readonly folder: string;
}

export function readManifest(folder: string): Package {
  return { ...JSON.parse(readFileSync(join(folder, "package.json"), "utf8")), folder };
}

export function publishedPackages(root: string = ROOT): Package[] {
  const folders = readdirSync(join(root, "packages")).map((name) => join(root, "packages", name));
  return folders.filter((folder) => existsSync(join(folder, "package.json"))).map(readManifest);
}

/** The standard output of a program. @throws Error with all its output if it fails. */
export function run(cwd: string, program: string, ...args: string[]): string {
  const { status, error, stdout, stderr } = spawnSync(program, args, { cwd, encoding: "utf8", timeout: 1_200_000 });
  if (status === 0) return stdout;
  throw new Error(`${program} ${args.join(" ")} failed in ${cwd}:\n${error?.message ?? ""}${stdout}${stderr}`);
}

/** Makes `folder` a repository of its own with the working tree's sources, so that uncommitted work is checked too. */
export function copyRepository(folder: string): void {
  mkdirSync(folder);
  for (const file of run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0")) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(folder, file));
  }
  run(folder, "git", "init", "--initial-branch=main");
  run(folder, "git", "add", "--all");
  const author = ["-c", "user.name=check", "-c", "user.email=check@example.invalid", "-c", "commit.gpgSign=false"];
  run(folder, "git", ...author, "commit", "--quiet", "--message=Copy");
}

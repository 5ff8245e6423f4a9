// The report of every public export, read from the built declarations.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parse } from "@babel/parser";
import { publishedPackages, ROOT } from "./repository.js";

export const REPORT: string = join(ROOT, "docs/exports.txt");

type Statement = ReturnType<typeof parse>["program"]["body"][number];

/** One line for each export: the entry, the name, and its declaration without comments. */
export function reportExports(): string {
  const lines = publishedPackages().flatMap(({ name, folder, exports }) =>
    Object.entries(exports).flatMap(([entry, { types }]) =>
      [...exportsOf(join(folder, types))].map(([key, text]) => `${name}${entry.slice(1)} ${key}: ${text}\n`),
    ),
  );
  return lines.sort().join("");
}

/** The declarations that a `.d.ts` file exports, by name. One from another package is only pointed to. */
export function exportsOf(file: string): Map<string, string> {
  const source = readFileSync(file, "utf8");
  const { program, comments } = parse(source, { sourceType: "module", plugins: [["typescript", { dts: true }]] });
  const bare = (comments ?? []).reduce(
    (text, { start = 0, end = 0 }) => text.slice(0, start) + " ".repeat(end - start) + text.slice(end),
    source,
  );
  const follow = (specifier: string, name: string): string =>
    specifier.startsWith(".")
      ? (exportsOf(join(dirname(file), specifier.replace(/\.js$/, ".d.ts"))).get(name) ?? "")
      : `${name} of ${specifier}`;
  const nameOf = (node: { name: string } | { value: string }): string => ("name" in node ? node.name : node.value);

  const locals = new Map<string, () => string>();
  for (const statement of program.body) {
    const node = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
    for (const item of node?.type === "ImportDeclaration" ? node.specifiers : []) {
      const { value } = (node as Statement & { type: "ImportDeclaration" }).source;
      locals.set(item.local.name, () => follow(value, nameOf("imported" in item ? item.imported : item.local)));
    }
    for (const name of node ? declaredBy(node) : []) {
      const text = bare
        .slice(node?.start ?? 0, node?.end ?? 0)
        .replace(/^declare /, "")
        .replace(/\s+/g, " ");
      // Overloads share a line.
      const before = locals.get(name);
      locals.set(name, () => (before ? `${before()} ${text}` : text));
    }
  }

  const found = new Map<string, string>();
  for (const statement of program.body) {
    if (statement.type === "ExportAllDeclaration" || statement.type === "ExportDefaultDeclaration") {
      throw new Error(`${file} must name each of its exports`);
    }
    if (statement.type !== "ExportNamedDeclaration") continue;
    for (const name of statement.declaration ? declaredBy(statement.declaration) : []) {
      found.set(name, locals.get(name)?.() ?? "");
    }
    for (const item of statement.specifiers) {
      const local = "local" in item ? item.local.name : "*";
      found.set(
        nameOf(item.exported),
        statement.source ? follow(statement.source.value, local) : (locals.get(local)?.() ?? ""),
      );
    }
  }
  return found;
}

function declaredBy(node: Statement): string[] {
  const ids =
    node.type === "VariableDeclaration" ? node.declarations.map(({ id }) => id) : "id" in node ? [node.id] : [];
  return ids.flatMap((id) => (id?.type === "Identifier" ? [id.name] : []));
}

/** @throws Error with the lines that differ from the committed report. */
export function compareExports(): void {
  const [committed, built] = [readFileSync(REPORT, "utf8"), reportExports()].map(
    (text) => new Set(text.split(/\r?\n/)),
  );
  const changes = [
    ...[...committed].filter((line) => !built.has(line)).map((line) => `- ${line}`),
    ...[...built].filter((line) => !committed.has(line)).map((line) => `+ ${line}`),
  ];
  if (changes.length > 0)
    throw new Error(`${changes.join("\n")}\nIf this is meant, run "pnpm write-exports" and commit.`);
}

import { readdirSync, readFileSync } from "node:fs";

export const DOCS = new URL("../../../docs/", import.meta.url);

export const PAGES = readdirSync(DOCS)
  .filter((name) => name.endsWith(".md"))
  .map((name) => ({ name, text: readFileSync(new URL(name, DOCS), "utf8").replaceAll("\r\n", "\n") }));

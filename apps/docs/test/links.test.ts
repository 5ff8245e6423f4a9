import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { headingAnchor, siteLink } from "../.vitepress/links.js";
import { DOCS, PAGES } from "./pages.js";

test.each(PAGES)("the links of $name lead to files and headings that exist", ({ name, text }) => {
  const prose = text.replace(/```[\s\S]*?```|`[^`\n]*`/g, "");
  const links = [...prose.matchAll(/\]\((?!https?:)([^)\s]+)\)/g)].map(([, link]) => link);
  const broken = links.filter((link) => {
    const [path, anchor] = link.split("#");
    const target = new URL(path || name, DOCS);
    if (!existsSync(target)) return true;
    if (!anchor) return false;
    return ![...readFileSync(target, "utf8").matchAll(/^#+ (.*)/gm)].some(
      ([, title]) => headingAnchor(title) === anchor,
    );
  });
  expect(broken).toEqual([]);
});

test("links between the manual and the READMEs stay within the site", () => {
  expect(siteLink("../packages/io/README.md#polynomials")).toBe("/reference/packages/io.md#polynomials");
  expect(siteLink("../linearizations/README.md")).toBe("/reference/packages/linearizations.md");
  expect(siteLink("../../docs/methods.md#polyeiggcd")).toBe("/methods.md#polyeiggcd");
  expect(siteLink("formats.md")).toBe("formats.md");
});

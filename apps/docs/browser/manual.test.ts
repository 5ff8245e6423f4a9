import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { DOCS, PAGES } from "../test/pages.js";
import { heading, look, useSite } from "./site.js";

const visit = useSite();

test("the sidebar leads to every page", async () => {
  const page = await visit("/");
  await look(page, "start");
  for (const { name, text } of PAGES) {
    const href = name === "index.md" ? "/" : `/${name.replace(/md$/, "html")}`;
    await page.locator(`.VPSidebar a[href="${href}"]`).click();
    await page.locator("h1", { hasText: text.match(/^# (.*)/m)[1] }).waitFor();
  }
});

test("the reference describes the exports, and search finds a page", async () => {
  const page = await visit("/reference/");
  await look(page, "reference");
  await page.getByRole("link", { name: "polyeig/async", exact: true }).click();
  await heading(page, "polyeigs()");
  await look(page, "reference-async");
  await page.getByRole("button", { name: "Search" }).click();
  await page.locator("#localsearch-input").fill("SLEPc");
  await page.locator('.VPLocalSearchBox a[href^="/migrating"]').first().click();
  await heading(page, "NumPy and SciPy");
  await look(page, "migrating");
});

test("the benchmarks show what is recorded, or say that nothing is", async () => {
  const page = await visit("/benchmarks.html");
  const file = new URL("benchmarks.json", DOCS);
  if (existsSync(file)) {
    const { benchmarks } = JSON.parse(readFileSync(file, "utf8"));
    await page.locator(".benchmarks canvas").first().waitFor();
    expect(await page.locator(".benchmarks h3").allTextContents()).toEqual(benchmarks.map(({ name }) => name));
  } else {
    await page.getByText("No results are recorded").waitFor();
  }
  await look(page, "benchmarks");
});

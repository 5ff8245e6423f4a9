import { deepEqual } from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { build, createServer, type InlineConfig, preview } from "vite";
import { findChromium } from "./chromium.js";
import { ROOT } from "./repository.js";

const ISOLATION = { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" };
const PATIENCE_MS = 180_000;

export type PageKind = "plain" | "isolated" | "development";

/** Builds the page in a project that has polyeig installed. Vite is told nothing about WebAssembly or workers. */
export async function buildPage(project: string): Promise<void> {
  cpSync(join(ROOT, "tooling/release/page"), project, { recursive: true });
  await build({ root: project, configFile: false, logLevel: "warn" });
}

/** Serves the built page, or its sources, and compares what it finds in Chromium with what it should. */
export async function visitPage(project: string, kind: PageKind): Promise<void> {
  const isolated = kind === "isolated";
  const address = { host: "127.0.0.1", port: 0, headers: isolated ? ISOLATION : {} };
  const config: InlineConfig = {
    root: project,
    configFile: false,
    logLevel: "warn",
    server: address,
    preview: address,
  };
  const server = kind === "development" ? await (await createServer(config)).listen() : await preview(config);
  try {
    deepEqual(await findingsAt(server.resolvedUrls?.local[0] as string), {
      isolated,
      roots: ["1.000000", "2.000000"],
      accurate: true,
      workersTookTasks: isolated,
      threadsAgree: true,
      workerAgrees: { polyeig: true, polyeigs: true, roots: true, approximateGcd: true },
      progress: true,
      typedError: "coefficients",
      aborted: "AbortError",
      afterAbort: 7,
    });
  } finally {
    await server.close();
  }
}

async function findingsAt(url: string): Promise<unknown> {
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const page = await browser.newPage();
    const crash = new Promise<never>((_, reject) => page.on("pageerror", reject));
    const visit = page.goto(url).then(() => page.locator("output").textContent({ timeout: PATIENCE_MS }));
    return JSON.parse((await Promise.race([visit, crash])) ?? "");
  } finally {
    await browser.close();
  }
}

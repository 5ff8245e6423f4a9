import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { findChromium } from "../../../tooling/release/src/chromium.js";

const PATIENCE_MS = 60_000;

/**
 * Serves the built site to a browser for the tests of one file. A test fails if a page that it opened logs an error,
 * opens a dialog, or asks for anything outside the site.
 */
export function useSite(): (path: string, options?: BrowserContextOptions) => Promise<Page> {
  let browser: Browser;
  let origin: string;
  let stop: () => void;
  beforeAll(async () => {
    const script = fileURLToPath(new URL("../serve.js", import.meta.url));
    const server = spawn(process.execPath, [script, "--port", "0"], { stdio: ["ignore", "pipe", "inherit"] });
    stop = () => server.kill();
    const [said] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
    origin = `${said}`.match(/http:\/\/127\.0\.0\.1:\d+/)?.[0] ?? expect.fail("the site is not served");
    browser = await chromium.launch({ executablePath: findChromium() });
  });
  afterAll(async () => {
    stop();
    await browser?.close();
  });

  return async (path, options) => {
    const context = await browser.newContext({ viewport: { width: 1280, height: 900 }, ...options });
    context.setDefaultTimeout(PATIENCE_MS);
    const page = await context.newPage();
    const faults: string[] = [];
    page.on("pageerror", ({ message }) => faults.push(message));
    page.on("console", (line) => line.type() === "error" && faults.push(line.text()));
    page.on("dialog", (dialog) => faults.push(dialog.message()) && dialog.dismiss());
    context.on("request", (request) => {
      const url = new URL(request.url());
      if (url.protocol !== "data:" && url.origin !== origin) faults.push(url.href);
    });
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    await page.goto(origin + path);
    return page;
  };
}

/** Checks that the page is no wider than the screen, and keeps a picture if SCREENSHOTS names a folder. */
export async function look(page: Page, name: string): Promise<void> {
  const folder = process.env.SCREENSHOTS;
  if (folder) {
    await page.evaluate(() => scrollTo(0, 0));
    await page.screenshot({ path: join(folder, `${name}.png`), fullPage: true });
  }
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
}

export async function heading(page: Page, name: string | RegExp): Promise<void> {
  await page.getByRole("heading", { name }).waitFor();
}

export async function press(page: Page, name: string): Promise<void> {
  await page.getByRole("button", { name, exact: true }).first().click();
}

export async function choose(page: Page, name: string): Promise<void> {
  await page.getByRole("radio", { name, exact: true }).check();
}

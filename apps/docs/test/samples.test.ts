import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { PAGES } from "./pages.js";

// A `text` block straight after a sample is what it prints.
const SAMPLE = /^```(?:js|javascript)\n([\s\S]*?)^```\n(?:\n```text\n([\s\S]*?)^```)?/gm;
const END = "\u001e";

const pages = PAGES.map(({ name, text }) => ({ name, samples: [...text.matchAll(SAMPLE)] })).filter(
  ({ samples }) => samples.length > 0,
);

test("the manual has samples", () => {
  expect(pages.map(({ name }) => name)).toContain("index.md");
});

// Node runs the built packages, as it does for a reader. A page's samples share a process, each as its own module.
test.concurrent.each(pages)("the samples of $name run, and print what the page says", async ({ samples }) => {
  const script = `
    for (const code of ${JSON.stringify(samples.map(([, code]) => code))}) {
      const located = code.replace(/ from "(.+?)";/g, (_, name) => \` from "\${import.meta.resolve(name)}";\`);
      await import("data:text/javascript," + encodeURIComponent(located));
      process.stdout.write(${JSON.stringify(END)});
    }`;
  const options = { cwd: new URL("..", import.meta.url), env: { ...process.env, FORCE_COLOR: "0" }, timeout: 100_000 };
  const { stdout } = await promisify(execFile)(process.execPath, ["--input-type=module", "--eval", script], options);
  const printed = stdout.split(END).slice(0, -1);
  expect(printed).toEqual(samples.map(([, , output]) => output ?? expect.any(String)));
});

import { afterEach, expect, test, vi } from "vitest";
import { withProgress } from "../../src/command/progress.js";
import { runHere } from "./run.js";

const { isTTY } = process.stderr;
function useTerminal(on) {
  process.stderr.isTTY = on;
  vi.stubEnv("TERM", "xterm");
}
afterEach(() => {
  process.stderr.isTTY = isTTY;
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

test("progress shows only on a terminal, with stages for long work, and is wiped even after a failure", () => {
  useTerminal(false);
  expect(withProgress((listener) => listener)).toBeUndefined();
  useTerminal(true);
  const write = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  const clock = vi.spyOn(performance, "now").mockReturnValue(0);
  const work = (listener) => {
    for (const time of [10, 2000, 2010]) {
      clock.mockReturnValue(time);
      listener({ stage: "QZ", fraction: 0.5 });
    }
    throw new Error("failed");
  };
  expect(() => withProgress(work)).toThrow("failed");
  expect(write.mock.calls.flat()).toEqual(["\rworking…", "\rQZ: 50% (2 s)", `\r${" ".repeat(13)}\r`]);
});

test.each([
  [true, "", true],
  [true, "1", false],
  [false, "", false],
])("terminal %s and NO_COLOR=%j: colour is %s", async (terminal, noColour, expected) => {
  useTerminal(terminal);
  vi.stubEnv("NO_COLOR", noColour);
  expect((await runHere("solve")).stderr.includes("\x1b[")).toBe(expected);
});

test.each(["--help", "solve --help", "roots --help", "info --help", "gallery --help"])(
  "%s has examples",
  async (words) => {
    expect(await runHere(words)).toMatchObject({ status: 0, stdout: expect.stringMatching(/Examples:\n {2}polyeig /) });
  },
);

import { expect, test } from "vitest";
import manifest from "../../package.json";
import { run } from "./run.js";

test("--version prints the package's version", () => {
  expect(run("--version")).toMatchObject({ status: 0, stdout: `${manifest.version}\n` });
});

test("help lists the methods and the built-in problems", () => {
  expect(run("help solve")).toMatchObject({ status: 0, stdout: expect.stringMatching(/quadeig.*damped_beam/s) });
});

test("a missing or misspelled subcommand is bad input", () => {
  expect(run("")).toMatchObject({ status: 2, stderr: expect.stringContaining("solve") });
  expect(run("slove")).toMatchObject({ status: 2, stderr: expect.stringContaining("Did you mean solve?") });
});

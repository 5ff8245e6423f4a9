import { spawn } from "node:child_process";
import { once } from "node:events";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { BIN, inFolder, run, runHere } from "./run.js";

const market = (lines) => `%%MatrixMarket matrix coordinate real general\n${lines.replaceAll(";", "\n")}\n`;
// Upper triangular, with the diagonal (λ − 1)(λ − 2) and λ + 3.
const model = {
  "K.mtx": market("2 2 3;1 1 2;1 2 1;2 2 3"),
  "C.mtx": market("2 2 2;1 1 -3;2 2 1"),
  "M.mtx.gz": gzipSync(market("2 2 1;1 1 1")),
};
const solve = "solve K.mtx C.mtx M.mtx.gz";

test("JSON has the eigenvalues in order, the infinite one last, and both kinds of vector", () => {
  const { status, stdout } = run(`${solve} --method quadeig --vectors both --json`, model);
  const answer = JSON.parse(stdout);
  expect(status).toBe(0);
  expect(answer).toMatchObject({ method: "quadeig", converged: true, singular: false, degree: 2 });
  const finite = [1, 2, -3].map((λ) => ({ re: expect.closeTo(λ, 12), im: 0, conditionNumber: expect.any(Number) }));
  expect(answer.eigenvalues).toMatchObject([...finite, { infinite: true }]);
  expect(answer.eigenvalues[3]).not.toHaveProperty("re");
  for (const { backwardError } of answer.eigenvalues) expect(backwardError).toBeLessThan(2e-15);
  const ratio = ({ re, im }) => Math.hypot(re[1], im[1]) / Math.hypot(re[0], im[0]);
  expect(ratio(answer.rightVectors[2])).toBeCloseTo(20, 10);
  expect(ratio(answer.leftVectors[0])).toBeCloseTo(1 / 4, 10);
});

test("vectors are printed only on request, and one matrix alone means Ax = λx", () => {
  const answer = JSON.parse(run("solve K.mtx --json", model).stdout);
  expect(answer).not.toHaveProperty("rightVectors");
  expect(answer.eigenvalues).toMatchObject(
    [2, 3].map((λ) => ({ re: expect.closeTo(λ, 12), backwardError: expect.any(Number) })),
  );
});

test("the table of a long spectrum is cut, unless --all is given", () => {
  const lines = run("solve --gallery damped_beam --size 40").stdout.trimEnd().split("\n");
  expect(lines[0]).toMatch(
    /^damped_beam \(40×40, degree 2\): 80 eigenvalues by [\w-]+ in .*backward error \d\.\de-1[56]$/,
  );
  expect(lines[3]).toMatch(/^ 1 +-7\.42\d+ +-?72\.23\d+ +\d\.\de-1\d$/);
  expect(lines.at(-1)).toMatch("60 more. Add --all");
  expect(run("solve --gallery damped_beam --size 40 --all").stdout.trimEnd().split("\n").at(-1)).toMatch(/^80 /);
});

test.each([
  [solve, market("2 2 2;1 1 1"), "C.mtx, line 3: the file ends after 1 of the 2"],
  [solve, market("3 3 0"), "C.mtx: got a 3×3 matrix, but K.mtx is 2×2"],
  ["solve C.mtx C.mtx C.mtx --method quadeig", market("90000 90000 1;1 1 1"), /C\.mtx: .*memory/],
  ["solve K.mtx C.mtx --method quadeig", model["C.mtx"], /quadeig/],
  ["solve D.mtx", "", "D.mtx: there is no such file"],
  ["solve", "", "no problem given"],
  [`${solve} --method best`, "", "'best' is invalid"],
  [`${solve} --gallery spring`, "", "not both"],
  [`${solve} --size 3`, "", "--size: this option needs --gallery"],
  ["solve --gallery beam", "", /--gallery: got "beam".*damped_beam/],
  ["solve --gallery damped_beam --size 7", "", "--size: got 7"],
])("%s (%#) exits with 2 and one line", async (words, damping, message) => {
  inFolder({ ...model, "C.mtx": damping });
  const { status, stdout, stderr } = await runHere(words);
  expect(stderr).toMatch(message);
  expect({ status, stdout, stderr }).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/^polyeig: .*\n$/),
  });
});

test("a reader that leaves early is no failure", async () => {
  const child = spawn(process.execPath, [
    BIN,
    ..."solve --gallery damped_beam --size 100 --vectors both --json".split(" "),
  ]);
  let stderr = "";
  child.stderr.on("data", (text) => {
    stderr += text;
  });
  child.stdout.once("data", () => child.stdout.destroy());
  const [status] = await once(child, "close");
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
});

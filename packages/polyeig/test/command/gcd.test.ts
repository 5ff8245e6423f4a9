import { expect, it } from "vitest";
import { run } from "./run.js";

it("prints the divisor, the cofactors and the claim", () => {
  const { status, stdout } = run("gcd -s^2-3s v.txt", { "v.txt": "75\n43\n9\n1\n" });
  expect(status).toBe(0);
  expect(stdout).toMatch(/^gcd = x \+ 3\ndegree 1 .*proved to be the highest/);
  expect(stdout).toContain("cofactor = x^2 + 6 x + 25");
});

it("takes several polynomials and a surveyed method, as JSON", () => {
  const answer = JSON.parse(run("gcd x^2+1 (x-i)^2 (x-i)(x+3) --method uvgcd --json").stdout);
  expect(answer).toMatchObject({ method: "uvgcd", degree: 1, gcd: { im: [-1, 0] }, certified: true });
  expect(answer.cofactors.length).toBe(3);
});

it("lists multiplicities", () => {
  const { roots } = JSON.parse(run("roots (x-1)^20(x-2)^15(x-3)^10(x-4)^5 --multiplicities --json").stdout);
  expect(roots).toMatchObject(
    [20, 15, 10, 5].map((multiplicity, j) => ({ re: expect.closeTo(j + 1, 10), im: 0, multiplicity })),
  );
});

it.each([
  ["gcd 0 0", /all are zero/],
  ["gcd x x --tolerance 2", /between 0 and 1/],
  ["gcd x 1e400x", /outside the range of doubles/],
  ["roots x --tolerance 1e-3", /only with --multiplicities/],
])("refuses %s", (words, message) => {
  expect(run(words)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});

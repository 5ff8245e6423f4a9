import { spawnSync } from "node:child_process";
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { readCoefficients, readMatrix } from "@polyeig/io";
import { writeMat } from "@polyeig/io/write";
import { describe, expect, test } from "vitest";
import { writeAtomically } from "../../src/command/saving/atomic.js";
import { BIN, inFolder, runHere } from "./run.js";

const diagonal = (a, b) => ({ rows: 2, cols: 2, re: Float64Array.of(a, 0, 0, b) });
// (λ + 1)(λ + 2) and λ² + 2λ + 26.
const [K, C, M] = [diagonal(2, 26), diagonal(3, 2), diagonal(1, 1)];
const model = {
  "K.csv": "2,0\n0,26",
  "C.txt": "3 0\n0 2",
  "M.json": "[[1, 0], [0, 1]]",
  "model.mat": writeMat({ M, C, K }),
  "other.mat": writeMat({ S: K, B: C, T: M }),
};
const json = async (words) => JSON.parse((await runHere(`${words} --json`)).stdout);
const moduli = ({ eigenvalues }) => eigenvalues.map(({ re, im }) => Math.hypot(re, im) ** 2);
const close = (list) => list.map((x) => expect.closeTo(x, 10));

describe("naming the problem", () => {
  test.each([
    ["K.csv C.txt M.json", [1, 4, 26, 26]],
    ["model.mat --threads 1", [1, 4, 26, 26]],
    ["other.mat --variables S,B,T", [1, 4, 26, 26]],
    ["other.mat C.txt model.mat --variables S,,M", [1, 4, 26, 26]],
    ["--mass M.json --stiffness K.csv --damping C.txt", [1, 4, 26, 26]],
    ["--mass M.json --stiffness K.csv", [2, 2, 26, 26]],
    ["model.mat --variables K,0,M", [2, 2, 26, 26]],
    ["model.mat --near -2.1 --count 1", [4]],
  ])("%s", async (words, expected) => {
    inFolder(model);
    expect(moduli(await json(`solve ${words}`))).toEqual(close(expected));
  });

  test.each([
    ["solve other.mat", /holds S \(2×2\), B \(2×2\), T \(2×2\).*--variables S,B,T/],
    ["solve model.mat K.csv", "got 3 matrices, expected one"],
    ["solve K.csv C.txt --variables K", "1 names for 2 files"],
    ["solve --mass M.json", "--stiffness: this option is missing"],
    ["solve K.csv --mass M.json --stiffness K.csv", "not both"],
    ["solve model.mat --threads 0", "--threads: got 0"],
    ["solve model.mat --threads 0 --method toar --count 1", "--threads: got 0"],
    ["solve - -", "only once"],
    ["solve model.mat --out modes.xlsx", "ends in .json"],
    ["solve model.mat --out ./model.mat", "also an input"],
    ["solve model.mat --out absent/modes.mat", "there is no folder absent"],
    ["solve model.mat --plot modes.png", "ends in .svg"],
    ["roots x^2-2 --digits 30 --out roots.mat", "use .json or .csv"],
    ["gallery beam", "damped_beam"],
    ["solve \x1b[2Jmodel", "\\u001b[2Jmodel: there is no such file"],
  ])("%j is refused before any output", async (words, message) => {
    inFolder(model);
    expect(await runHere(words)).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(/^polyeig: .*\n$/) });
    expect((await runHere(words)).stderr).toMatch(message);
  });

  test("- is standard input, and a Matrix Market solve loads no other reader, no writer and no plots", () => {
    const hook = `import { writeSync } from "node:fs";
      export async function load(url, context, next) {
        const loaded = await next(url, context);
        writeSync(2, url + String(loaded.source).match(/function (openMat|readNpy|findTable|openJson|writeMat)\\b/) + "\\n");
        return loaded;
      }`;
    inFolder({ "hook.mjs": hook, "use.mjs": '(await import("node:module")).register("./hook.mjs", import.meta.url)' });
    const { stdout, stderr } = spawnSync(process.execPath, ["--import", "./use.mjs", BIN, "solve", "-", "--json"], {
      input: "%%MatrixMarket matrix array real general\n1 1\n7\n",
      encoding: "utf8",
    });
    expect(JSON.parse(stdout)).toMatchObject({
      problem: "standard input",
      eigenvalues: [{ re: expect.closeTo(7, 12) }],
    });
    expect(stderr).toMatch("/io/dist/");
    expect(stderr).not.toMatch(/function |echarts|fflate/);
  });
});

describe("--out", () => {
  test.each(["mat", "npz", "mtx"])(".%s holds the printed values and vectors exactly", async (format) => {
    inFolder(model);
    const { eigenvalues, rightVectors } = await json(`solve model.mat --vectors right --out modes.${format}`);
    const read = (file, variable) =>
      format === "mtx" ? readMatrix(readFileSync(file)) : readMatrix(readFileSync(`modes.${format}`), { variable });
    const [values, vectors] = [
      await read("modes.mtx", "eigenvalues"),
      await read("modes_rightVectors.mtx", "rightVectors"),
    ];
    for (const part of ["re", "im"]) {
      expect([...values[part]].map((x) => x + 0)).toEqual(eigenvalues.map((value) => value[part]));
      expect([...vectors[part]].map((x) => x + 0)).toEqual(rightVectors.flatMap((vector) => vector[part]));
    }
  });

  test(".json is what --json prints, and .csv keeps every guaranteed digit", async () => {
    inFolder(model);
    expect((await runHere("solve model.mat --json --out a.JSON")).stdout).toBe(readFileSync("a.JSON", "utf8"));
    await runHere("solve model.mat --modal --vectors left --out a.csv");
    expect(readFileSync("a.csv", "utf8")).toMatch(
      /^re,im,backwardError,.*dampingRatio,converged,y1_re,y1_im,y2_re,y2_im\n-/,
    );
    await runHere("roots -V^2+2 --digits 30 --out r.csv");
    expect(readFileSync("r.csv", "utf8")).toMatch(/^re,im,radius,.*\n-?1\.41421356237309504880168872420\d*,0,/);
  });

  test("gcd and multiplicities are saved too", async () => {
    inFolder();
    const { gcd, cofactors } = await json("gcd x^2-1 x^3-1 --out g.mtx");
    expect([...(await readMatrix(readFileSync("g.mtx"))).re]).toEqual(gcd.re);
    expect([...(await readMatrix(readFileSync("g_cofactor2.mtx"))).re]).toEqual(cofactors[1].re);
    await runHere("gcd x^2-1 x^3-1 --out g.csv");
    expect(readFileSync("g.csv", "utf8")).toMatch(/^power,gcd_re,gcd_im,cofactor1_re.*\n0,.*\n1,1,.*\n2,0,0,0,0,/);
    await runHere("roots (x-1)^3(x-2) --multiplicities --out m.npz");
    expect([...(await readMatrix(readFileSync("m.npz"), { variable: "multiplicity" })).re]).toEqual([3, 1]);
  });

  test("a failure keeps every earlier file, and success keeps links and permissions", async () => {
    inFolder({ a: "old", b: "old" });
    function* failing() {
      yield "x".repeat(100_000);
      throw new Error("no room");
    }
    const first = { path: "a", contents: ["new"] };
    await expect(writeAtomically([first, { path: "b", contents: failing() }])).rejects.toThrow(
      "b could not be written",
    );
    expect(readdirSync(".").map((name) => readFileSync(name, "utf8"))).toEqual(["old", "old"]);
    chmodSync("a", 0o600);
    symlinkSync("a", "link");
    await writeAtomically([{ ...first, path: "link" }]);
    expect([readFileSync("a", "utf8"), statSync("a").mode & 0o777, lstatSync("link").isSymbolicLink()]).toEqual([
      "new",
      0o600,
      true,
    ]);
  });

  test("Ctrl-C during a write leaves the earlier result and nothing else", () => {
    // The signal comes as soon as the command listens for it, which is when it starts to write.
    const interrupt = `process.on("newListener", (name) => name === "SIGINT" && queueMicrotask(() => process.kill(process.pid, name)))`;
    inFolder({ "a.json": "old", "stop.mjs": interrupt });
    const { signal } = spawnSync(process.execPath, [
      "--import",
      "./stop.mjs",
      BIN,
      "gallery",
      "qep1",
      "--out",
      "a.json",
    ]);
    expect([signal, readdirSync("."), readFileSync("a.json", "utf8")]).toEqual([
      "SIGINT",
      ["a.json", "stop.mjs"],
      "old",
    ]);
  });
});

test.each(["mat", "npz", "json", "mtx", "csv"])("gallery writes a problem that solve reads, as .%s", async (format) => {
  inFolder();
  const files = (await runHere(`gallery power_plant --out p.${format}`)).stdout.trim().split("\n");
  expect((await readCoefficients(readFileSync(files[0]))).length * files.length).toBe(3);
  const built = await json("solve --gallery power_plant");
  expect((await json(`solve ${files.join(" ")}`)).eigenvalues).toEqual(built.eigenvalues);
});

test("--plot draws points and discs, and a file's name stays text", async () => {
  inFolder({ "<b>&.txt": "-1\n3\n-3\n1", ...model });
  await runHere("roots <b>&.txt --plot r.svg");
  expect(readFileSync("r.svg", "utf8")).toMatch(/^<svg .*&lt;b&gt;&amp;\.txt.*3 roots/s);
  await runHere("solve model.mat --plot s.svg");
  expect(readFileSync("s.svg", "utf8").match(/fill="#0072b2"/g)).toHaveLength(4);
  const { drawPlot } = await import("../../src/command/saving/plot.js");
  for (const size of [0, 1e-320, 1e-200, 1, 1e300]) {
    const points = [-1, 1].map((sign) => ({ re: sign * size, im: 0, radius: size / 2, converged: true }));
    const svg = drawPlot({ title: "", noun: "roots", points, equalAxes: true });
    expect(svg).not.toMatch(/NaN|Infinity/);
    if (size > 1e-300) expect(svg).toMatch(/<path d="M[^"]{999,}"[^>]*#e69f00/);
  }
});

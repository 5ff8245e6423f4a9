import { spawnSync } from "node:child_process";
import { getEventListeners } from "node:events";
import { dampedBeam } from "@polyeig/gallery";
import { Matrix } from "ml-matrix";
import { expect, test, vi } from "vitest";
import * as background from "../src/async/index.js";
import * as direct from "../src/index.js";

// A worker cannot load TypeScript, so it is the built one.
vi.mock("#worker-host", () => import("../dist/async/node/host.js"));

const beam = dampedBeam({ size: 10 });
const endless = [{ mandelbrot: 14 }, { digits: 10_000 }];

test("each function gives what its twin gives, also when all are called at once", async () => {
  const calls = [
    ["polyeig", beam, { vectors: "both" }],
    ["polyeig", { coefficients: [new Matrix([[1]]), [[0]], [[1]]], basis: { kind: "legendre" } }],
    ["polyeigs", beam, { count: 2 }],
    ["roots", [2, -3, 1]],
    ["roots", ["-1/3", 0n, 1], { digits: 30 }],
    ["approximateGcd", [0, 3, 1], [75, 43, 9, 1], { tolerance: 1e-8 }],
  ];
  const results = await Promise.all(calls.map(([name, ...args]) => ({ ...background })[name](...args)));
  expect(results).toEqual(calls.map(([name, ...args]) => ({ ...direct })[name](...args)));
});

test("input is copied at the call, even if the call must wait", async () => {
  const p = [-1, 1];
  const first = background.roots(p);
  p[0] = -2;
  const second = background.roots(p);
  p[0] = -3;
  expect([(await first).roots[0].re, (await second).roots[0].re]).toEqual([1, 2]);
});

test("progress names every stage, and the signal is let go afterwards", async () => {
  const [here, there] = [new Set(), new Set()];
  const { signal } = new AbortController();
  direct.polyeig(beam, { onProgress: ({ stage }) => here.add(stage) });
  await background.polyeig(beam, { signal, onProgress: ({ stage }) => there.add(stage) });
  expect(there.size).toBeGreaterThan(0);
  expect(there).toEqual(here);
  expect(getEventListeners(signal, "abort")).toEqual([]);
});

test("errors keep their class, message and fields", async () => {
  const refused = await background.roots([0]).catch((error) => error);
  expect(refused).toBeInstanceOf(direct.InputError);
  expect(refused).toMatchObject({
    name: "InputError",
    argument: "coefficients",
    message: `coefficients: ${refused.reason}`,
  });
  const n = 100_000;
  const huge = {
    rows: n,
    cols: n,
    columnStarts: new Int32Array(n + 1),
    rowIndices: new Int32Array(),
    re: new Float64Array(),
  };
  const full = await background.polyeig([huge, huge], { method: "companion" }).catch((error) => error);
  expect(full).toBeInstanceOf(direct.CapacityError);
  expect(full.neededBytes).toBeGreaterThan(full.availableBytes);
});

test.each([
  ["coefficients[0]: got an operator", () => background.polyeigs([{ rows: 1, cols: 1, multiply: (x) => x }])],
  ["factorize: got a function", () => background.polyeigs(beam, { factorize: () => {} })],
  ["coefficients: got an evaluator", () => background.roots({ degree: 1, evaluate: () => {} })],
  ["expected plain data", () => background.roots([1, () => 2])],
  ["expected an AbortSignal", () => background.roots([1, 2], { signal: new AbortController() })],
  ["options: got null", () => background.roots([1, 2], null)],
  ["coefficients: got undefined", () => background.polyeig()],
])("rejects with %s", async (message, call) => {
  const error = await call().catch((error) => error);
  expect(error).toBeInstanceOf(direct.InputError);
  expect(error.message).toContain(message);
});

test("aborting rejects a call before it starts, while it waits and while it runs, and spares the others", async () => {
  await expect(background.roots([1, 2], { signal: AbortSignal.abort("early") })).rejects.toBe("early");
  const [running, waiting] = [new AbortController(), new AbortController()];
  const outcomes = Promise.allSettled([
    background.roots(endless[0], { ...endless[1], signal: running.signal, onProgress: () => running.abort() }),
    background.roots([1, 2], { signal: waiting.signal }),
    background.roots([-4, 1]),
  ]);
  waiting.abort("late");
  expect(await outcomes).toMatchObject([
    { reason: { name: "AbortError" } },
    { reason: "late" },
    { value: { roots: [{ re: 4 }] } },
  ]);
});

test("throwing from onProgress abandons the call", async () => {
  const onProgress = () => {
    throw new RangeError("enough");
  };
  await expect(background.roots(endless[0], { ...endless[1], onProgress })).rejects.toThrow(RangeError);
});

test("the process lives until the answer comes, and no longer", () => {
  const script = 'import { roots } from "polyeig/async"; roots([-7, 1]).then((r) => console.log(r.roots[0].re))';
  const options = { cwd: new URL("..", import.meta.url), encoding: "utf8", timeout: 30_000 };
  expect(spawnSync(process.execPath, ["--input-type=module", "-e", script], options)).toMatchObject({
    status: 0,
    stdout: "7\n",
  });
});

// Uses the installed packages as a web page would, and shows what it found as JSON.
import { heap, threads } from "@polyeig/dense/workspace";
import { dampedBeam } from "@polyeig/gallery";
import { approximateGcd, InputError, polyeig, polyeigs, roots } from "polyeig";
import * as background from "polyeig/async";

const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);

/** The calling thread does whatever workers leave, so right answers alone would not show that they ever ran. */
async function workersTookTasks() {
  const [tasks, length] = [64, 100_000];
  for (let attempt = 0; attempt < 200 && threads.pool; attempt++) {
    await new Promise((resolve) => setTimeout(resolve, 50));
    const { kernels } = threads.pool;
    const [own] = kernels;
    let doneHere = 0;
    kernels[0] = own.map((kernel) => (...args) => {
      doneHere++;
      kernel(...args);
    });
    const filled = heap.scoped(() => {
      const start = heap.allocate(tasks * length);
      const fill = (k) => () => heap.kernels.fill(length, attempt + 1, start + k * length, 1);
      threads.using(2, () => threads.together(Array.from({ length: tasks }, (_, k) => fill(k))));
      return heap.f64.subarray(start, start + tasks * length).every((x) => x === attempt + 1);
    });
    kernels[0] = own;
    if (!filled || doneHere < tasks) return filled;
  }
  return false;
}

async function examine() {
  // Large enough for threads to start.
  const beam = dampedBeam({ size: 200 });
  const alone = polyeig(beam, { threads: 1 });
  polyeig(beam, { threads: 2 });
  const stages = [];
  const onProgress = ({ stage }) => stages.push(stage);
  const pair = [
    [0, 3, 1],
    [75, 43, 9, 1],
  ];
  const controller = new AbortController();
  const endless = { digits: 10_000, signal: controller.signal, onProgress: () => controller.abort() };
  return {
    isolated: crossOriginIsolated,
    roots: roots([2, -3, 1]).roots.map(({ re }) => re.toFixed(6)),
    accurate: alone.eigenvalues.length === 400 && alone.eigenvalues.every((z) => z.backwardError < 1e-13),
    workersTookTasks: await workersTookTasks(),
    threadsAgree: same(polyeig(beam, { threads: 2 }), alone),
    workerAgrees: {
      // The first call starts the worker's own threads, and the second has them.
      polyeig:
        same(await background.polyeig(beam, { threads: 2, onProgress }), alone) &&
        same(await background.polyeig(beam, { threads: 2 }), alone),
      polyeigs: same(await background.polyeigs(beam, { count: 4 }), polyeigs(beam, { count: 4 })),
      roots: same(await background.roots([-2n, 0, 1], { digits: 50 }), roots([-2n, 0, 1], { digits: 50 })),
      approximateGcd: same(await background.approximateGcd(...pair), approximateGcd(...pair)),
    },
    progress: stages.length > 0,
    typedError: await background.roots([0]).catch((error) => error instanceof InputError && error.argument),
    aborted: await background.roots({ mandelbrot: 14 }, endless).catch((error) => error.name),
    afterAbort: (await background.roots([-7, 1])).roots[0].re,
  };
}

const output = document.createElement("output");
output.textContent = JSON.stringify(await examine());
document.body.append(output);

// Measures one case, in a process of its own so that its peak memory and its JIT state are its own.
import { existsSync, readFileSync } from "node:fs";
import type { Case } from "./benchmark.js";
import type { Job } from "./harness/measure.js";

/** On Linux `maxRSS` starts from the parent's size, so the kernel's own high-water mark is preferred. */
function peakResidentBytes(): number {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

function timed<T>(work: () => T): [answer: T, seconds: number] {
  const start = performance.now();
  return [work(), (performance.now() - start) / 1000];
}

const idleBytes = peakResidentBytes();
const { BENCHMARKS } = await import("./registry.js");
const job: Job = JSON.parse(process.argv[2]);
try {
  const cases = BENCHMARKS.find(({ name }) => name === job.benchmark)?.cases(job.settings) as readonly Case[];
  const subject = cases[job.index];
  const input = await subject.input();
  const [answer, firstSeconds] = timed(() => subject.run(input));
  const peakBytes = peakResidentBytes() - idleBytes;
  const later = Array.from({ length: (subject.repeats ?? 1) - 1 }, () => timed(() => subject.run(input))[1]);
  const cost = { seconds: Math.min(firstSeconds, ...later), firstSeconds, peakBytes };
  console.log(JSON.stringify({ ...cost, ...subject.assess(input, answer, cost) }));
} catch (error) {
  console.error(String(error));
  process.exitCode = 1;
}

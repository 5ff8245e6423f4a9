import type { Progress } from "@polyeig/core";
import { computeLevels, solveEigen } from "./eigen.js";
import { type Failure, toFailure } from "./failure.js";
import { findGcd } from "./gcd.js";
import { findRoots } from "./roots.js";

const JOBS = { solveEigen, computeLevels, findRoots, findGcd };

export type Jobs = typeof JOBS;
export type Reply<Answer> = { progress: Progress } | { answer: Answer } | { failure: Failure };

/** In milliseconds. More reports than the screen can show would only hold up the cancel button. */
const REPORT_INTERVAL = 50;

addEventListener("message", async ({ data }: MessageEvent<{ name: keyof Jobs; request: never }>) => {
  let reported = -Infinity;
  const report = (progress: Progress): void => {
    if (performance.now() - reported < REPORT_INTERVAL) return;
    reported = performance.now();
    postMessage({ progress });
  };
  try {
    postMessage({ answer: await JOBS[data.name](data.request, report) });
  } catch (error) {
    postMessage({ failure: toFailure(error) });
  }
});

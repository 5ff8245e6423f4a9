import type { Progress, ProgressListener } from "@polyeig/core";
import { approximateGcd, polyeig, polyeigs, roots } from "../index.js";
import { packError, type Reply, type Request } from "./messages.js";

/** More reports than a screen can show would only keep the calling thread busy. */
const REPORT_INTERVAL_MS = 16;

/** Runs one call inside the worker. The last reply is its result or its error. */
export function serve({ name, inputs, options, wantsProgress }: Request, reply: (reply: Reply) => void): void {
  const solve = { polyeig, polyeigs, roots, approximateGcd }[name] as (...args: unknown[]) => unknown;
  try {
    reply({ result: solve(...inputs, wantsProgress ? { ...options, onProgress: reporter(reply) } : options) });
  } catch (error) {
    reply(packError(error));
  }
}

function reporter(reply: (reply: Reply) => void): ProgressListener {
  let stage: string | undefined;
  let due = 0;
  return (progress: Progress): void => {
    const now = performance.now();
    if (progress.stage === stage && progress.fraction < 1 && now < due) return;
    stage = progress.stage;
    due = now + REPORT_INTERVAL_MS;
    reply({ progress });
  };
}

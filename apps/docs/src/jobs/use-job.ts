import type { Progress } from "@polyeig/core";
import { onUnmounted, shallowReactive } from "vue";
import type { Failure } from "./failure.js";
import type { Jobs, Reply } from "./worker.js";
import JobWorker from "./worker.ts?worker&inline";

export interface JobState {
  /** Present while the job runs. */
  progress?: Progress;
  failure?: Failure;
  cancelled: boolean;
  cancel(): void;
}

export interface Job<Request, Answer> extends JobState {
  /** The last answer. It outlasts a cancel, but not a failure. */
  answer?: Answer;
  /** Starts at once, in place of a run under way. */
  run(request: Request): void;
  /** Starts after the run under way; of several requests that wait, only the last is run. */
  follow(request: Request): void;
}

type JobOf<Name extends keyof Jobs> = Job<Parameters<Jobs[Name]>[0], Awaited<ReturnType<Jobs[Name]>>>;

/** One kind of computation in a worker of its own, which lives as long as the calling component. */
export function useJob<Name extends keyof Jobs>(name: Name): JobOf<Name> {
  let worker: Worker | undefined;
  let waiting: unknown;

  // A solve never yields, so only ending its worker stops it.
  function stop(): void {
    worker?.terminate();
    worker = waiting = job.progress = undefined;
  }

  function receive(reply: Reply<unknown>): void {
    if ("progress" in reply) {
      job.progress = reply.progress;
      return;
    }
    Object.assign(job, { progress: undefined, answer: undefined, failure: undefined }, reply);
    if (waiting) job.run(waiting);
  }

  function start(): Worker {
    const started = new JobWorker();
    started.onmessage = ({ data }: MessageEvent<Reply<unknown>>): void => {
      if (worker === started) receive(data);
    };
    started.onerror = started.onmessageerror = (): void => {
      stop();
      receive({ failure: { message: "The computation stopped unexpectedly, perhaps for lack of memory." } });
    };
    return started;
  }

  const job: Job<unknown, unknown> = shallowReactive({
    cancelled: false,
    run(request: unknown): void {
      if (job.progress) stop();
      waiting = undefined;
      Object.assign(job, { progress: { stage: "Starting", fraction: 0 }, failure: undefined, cancelled: false });
      worker ??= start();
      worker.postMessage({ name, request });
    },
    follow(request: unknown): void {
      if (job.progress) waiting = request;
      else job.run(request);
    },
    cancel(): void {
      stop();
      job.cancelled = true;
    },
  });
  onUnmounted(stop);
  return job as JobOf<Name>;
}

// One worker takes the calls in turn. A large solve uses every core by itself, and each worker would hold a workspace.
import { PolyeigError, type ProgressListener } from "@polyeig/core";
import { startWorker } from "#worker-host";
import { type Connection, type Reply, type Request, unpackError } from "./messages.js";

interface Call {
  readonly request: Request;
  readonly onProgress?: ProgressListener;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

/** The first is running and the rest wait. */
const calls: Call[] = [];
let worker: Connection | undefined;

/** Runs the request after those before it. Its data is copied before this returns. */
export function enqueue(request: Request, onProgress?: ProgressListener, signal?: AbortSignal): Promise<unknown> {
  const copy = calls.length > 0 ? structuredClone(request) : request;
  let abort: () => void;
  return new Promise((resolve, reject) => {
    const call: Call = { request: copy, onProgress, resolve, reject };
    abort = (): void => abandon(call, signal?.reason);
    signal?.addEventListener("abort", abort);
    if (calls.push(call) === 1) runFirst();
  }).finally(() => signal?.removeEventListener("abort", abort));
}

function runFirst(): void {
  while (calls.length > 0) {
    try {
      worker ??= connect();
      worker.send(calls[0].request);
      break;
    } catch (error) {
      calls.shift()?.reject(error);
    }
  }
  worker?.hold(calls.length > 0);
}

function connect(): Connection {
  // A worker that was stopped may still have messages under way.
  const connection: Connection = startWorker({
    onReply: (reply: Reply): void => {
      if (worker === connection) receive(calls[0], reply);
    },
    onLoss: (reason: string): void => {
      if (worker !== connection) return;
      if (calls.length > 0) abandon(calls[0], new PolyeigError(`the worker of polyeig/async failed: ${reason}`));
      else worker = undefined;
    },
  });
  return connection;
}

function receive(call: Call, reply: Reply): void {
  if ("progress" in reply) {
    try {
      call.onProgress?.(reply.progress);
    } catch (error) {
      abandon(call, error);
    }
    return;
  }
  if ("result" in reply) call.resolve(reply.result);
  else call.reject(unpackError(reply));
  calls.shift();
  runFirst();
}

/** A solve never yields, so the only way to stop one at once is to end its worker. */
function abandon(call: Call, reason: unknown): void {
  const place = calls.indexOf(call);
  if (place < 0) return;
  calls.splice(place, 1);
  call.reject(reason);
  if (place > 0) return;
  worker?.stop();
  worker = undefined;
  runFirst();
}

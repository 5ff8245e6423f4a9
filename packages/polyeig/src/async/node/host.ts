import { Worker } from "node:worker_threads";
import type { Connection, Listeners, Request } from "../messages.js";

export function startWorker({ onReply, onLoss }: Listeners): Connection {
  // Flags of the process such as --input-type would be inherited, and stop a worker from starting.
  const worker = new Worker(new URL("./worker.js", import.meta.url), { execArgv: [] });
  worker.on("message", onReply);
  worker.on("error", (error: Error) => onLoss(error.message));
  worker.on("exit", (status: number) => onLoss(`it ended with status ${status}`));
  return {
    send: (request: Request): void => worker.postMessage(request),
    hold: (busy: boolean): void => (busy ? worker.ref() : worker.unref()),
    stop: (): void => void worker.terminate(),
  };
}

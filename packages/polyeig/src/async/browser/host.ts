import type { Connection, Listeners, Reply, Request } from "../messages.js";

export function startWorker({ onReply, onLoss }: Listeners): Connection {
  // Bundlers find the worker's code by this very form of words.
  const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
  worker.onmessage = ({ data }: MessageEvent<Reply>): void => onReply(data);
  worker.onmessageerror = (): void => onLoss("its answer could not be read");
  worker.onerror = ({ message }: ErrorEvent): void => onLoss(message ?? "its script could not be loaded");
  return {
    send: (request: Request): void => worker.postMessage(request),
    hold: (): void => {},
    stop: (): void => worker.terminate(),
  };
}

import { builtin } from "./host.js";
import { runTasks, serve, type WorkerSetup } from "./protocol.js";

/**
 * Starts a worker that does not keep the process alive, and returns how to stop it. A worker that cannot start takes
 * no tasks, so the calling thread does them and nothing needs reporting.
 */
export function spawnWorker(setup: WorkerSetup): () => void {
  const start = (data: string): string => `(${serve})(${data}, ${runTasks})`;
  try {
    const node = builtin("node:worker_threads");
    if (node) {
      const source = start('process.getBuiltinModule("node:worker_threads").workerData');
      const worker = new node.Worker(source, { eval: true, execArgv: [], workerData: setup });
      worker.on("error", () => {});
      worker.unref();
      return () => void worker.terminate();
    }
    // A browser starts the worker only once the calling thread yields, so it helps from the next call on.
    const script = new Blob([`onmessage = ({ data }) => ${start("data")}`], { type: "text/javascript" });
    const worker = new Worker(URL.createObjectURL(script));
    worker.postMessage(setup);
    return () => worker.terminate();
  } catch {
    return () => {};
  }
}

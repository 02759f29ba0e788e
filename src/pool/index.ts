import { availableParallelism } from "node:os";
import { type TransferListItem, Worker } from "node:worker_threads";
import { WORKER_SOURCE } from "./generated/worker-source.ts";
import { openPool } from "./open.ts";
import type { Spawn } from "./thread.ts";
import type { Pool, PoolSettings } from "./types.ts";

export type * from "./types.ts";

/** Starts a pool of workers, each with a solver of its own. Keep it and reuse it. */
export function createPool(settings: PoolSettings = {}): Promise<Pool> {
  return openPool(settings, availableParallelism(), spawn);
}

const spawn: Spawn = (onDeath) => {
  // The host's --input-type decides whether this runs as a script or a module; import() works in both.
  const source = `${WORKER_SOURCE}\nimport("node:worker_threads").then(({ parentPort }) => worker.serve(parentPort));`;
  const worker = new Worker(source, { eval: true });
  worker.on("error", (error) => onDeath(error.message));
  worker.on("messageerror", (error) => onDeath(error.message));
  worker.on("exit", (code) => onDeath(`it exited with code ${code}`));
  const messages = new EventTarget();
  worker.on("message", (data) => messages.dispatchEvent(new MessageEvent("message", { data })));
  return {
    endpoint: {
      postMessage: (message, moved) => worker.postMessage(message, moved as TransferListItem[]),
      addEventListener: (type, listener) => messages.addEventListener(type, listener),
      removeEventListener: (type, listener) => messages.removeEventListener(type, listener),
    },
    keepAlive: (isNeeded) => (isNeeded ? worker.ref() : worker.unref()),
    terminate: () => worker.terminate(),
  };
};

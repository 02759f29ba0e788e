import { WORKER_SOURCE } from "./generated/worker-source.ts";
import { openPool } from "./open.ts";
import type { Spawn } from "./thread.ts";
import type { Pool, PoolSettings } from "./types.ts";

export type * from "./types.ts";

/** Starts a pool of Web Workers, each with a solver of its own. Keep it and reuse it. */
export function createPool(settings: PoolSettings = {}): Promise<Pool> {
  return openPool(settings, globalThis.navigator?.hardwareConcurrency || 1, spawn);
}

const BLOCKED = "it could not load. A Content-Security-Policy must allow worker-src blob:";
let scriptUrl: string | undefined;

const spawn: Spawn = (onDeath) => {
  if (typeof Worker === "undefined") throw new Error("A pool needs Web Workers, which this host lacks");
  scriptUrl ??= URL.createObjectURL(new Blob([WORKER_SOURCE, "\nworker.serve(self);"], { type: "text/javascript" }));
  const worker = new Worker(scriptUrl, { name: "coharvest" });
  worker.addEventListener("error", (event) => {
    event.preventDefault();
    onDeath(event.message || BLOCKED);
  });
  worker.addEventListener("messageerror", () => onDeath("its answer could not be read"));
  return { endpoint: worker, terminate: () => worker.terminate() };
};

import { wasmBackend } from "../bindings/backend.ts";
import { compileKernel, instantiateKernel } from "../bindings/kernel.ts";
import type { Backend } from "./backend.ts";
import { keyCheck } from "./check/keys.ts";
import { checkChoice, refuse, refuseValue } from "./check/values.ts";
import { solveCluster } from "./cluster/solve.ts";
import { solveHorizon } from "./horizon/solve.ts";
import { jsBackend } from "./js/backend.ts";
import { solveBatch } from "./two-user/batch.ts";
import { Search } from "./two-user/search.ts";
import { compare, solve } from "./two-user/solve.ts";
import type { Solver, SolverSettings } from "./types.ts";

const checkKeys = keyCheck("settings", ["backend", "wasm"]);

/** Loads the kernel. This is the library's only asynchronous step; keep the solver and reuse it. */
export async function createSolver(settings: SolverSettings = {}): Promise<Solver> {
  return solverOn(await loadBackend(settings));
}

export function solverOn(backend: Backend): Solver {
  const search = new Search(backend);
  return {
    backend: backend.name,
    solve: (network, options) => solve(search, network, options),
    compare: (network, options) => compare(search, network, options),
    solveBatch: (columns, options) => solveBatch(search, columns, options),
    solveHorizon: (blocks, options) => solveHorizon(backend, search, blocks, options),
    solveCluster: (cluster, options) => solveCluster(backend, cluster, options),
  };
}

export async function loadBackend(settings: SolverSettings): Promise<Backend> {
  checkKeys(settings);
  const { backend, wasm } = settings;
  checkChoice("backend", backend, ["wasm", "js"]);
  if (wasm !== undefined) {
    if (backend === "js") refuse("wasm", 'has no effect on the "js" back end');
    const isModule = typeof WebAssembly === "object" && wasm instanceof WebAssembly.Module;
    const kernel = isModule ? instantiateKernel(wasm) : undefined;
    return wasmBackend(kernel ?? refuseValue("wasm", wasm, "a WebAssembly.Module compiled from coharvest/kernel.wasm"));
  }
  if (backend === "js") return jsBackend;
  try {
    return await loadBackend({ wasm: await compileKernel() });
  } catch (cause) {
    if (backend === undefined) return jsBackend;
    const reason = cause instanceof Error ? cause.message : String(cause);
    const advice = 'Leave out backend to fall back to "js", or pass a compiled module as wasm.';
    throw new Error(
      `The "wasm" back end needs WebAssembly with SIMD, which this host lacks or forbids (${reason}). ${advice}`,
      { cause },
    );
  }
}

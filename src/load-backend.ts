import { wasmBackend } from "../bindings/backend.ts";
import { compileKernel, instantiateKernel } from "../bindings/kernel.ts";
import type { Backend } from "./backend.ts";
import { keyCheck } from "./check/keys.ts";
import { checkChoice, refuse, refuseValue } from "./check/values.ts";
import { jsBackend } from "./js/backend.ts";
import type { SolverSettings } from "./types.ts";

const checkKeys = keyCheck("settings", ["backend", "wasm"]);

/** The back end that the settings ask for, or by default the fastest that the host allows. */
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

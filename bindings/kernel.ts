import { type ASUtil, instantiateSync } from "@assemblyscript/loader";
import { KERNEL_TEXT } from "./generated/bytes.ts";
import { fromText } from "./text.ts";

/** The exports of assembly/index.ts. Objects cross as addresses. */
type Exports = {
  INT32_ARRAY: WebAssembly.Global;
  FLOAT64_ARRAY: WebAssembly.Global;
  createWorkspace(...programArrays: number[]): number;
  createTable(length: number): number;
  solveTable(
    workspace: number,
    shape: number,
    table: number,
    count: number,
    size: number,
    method: number,
    tolerance: number,
  ): void;
};

export type Kernel = ASUtil & Exports;

let inlined: WebAssembly.Module | undefined;

/** Compiles the inlined bytes, once. Instances of one module share its optimised code. */
export async function compileKernel(): Promise<WebAssembly.Module> {
  inlined ??= await WebAssembly.compile(fromText(KERNEL_TEXT));
  return inlined;
}

/** A fresh instance with its own memory, or undefined if the module is not this kernel. */
export function instantiateKernel(module: WebAssembly.Module): Kernel | undefined {
  if (!WebAssembly.Module.exports(module).some(({ name }) => name === "solveTable")) return undefined;
  // The loader's asynchronous twin looks for `Response`, which makes Node load its whole HTTP client.
  return instantiateSync<Exports>(module).exports;
}

import { type ASUtil, instantiateSync } from "@assemblyscript/loader";
import { KERNEL_HEX } from "./generated/bytes.ts";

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
  inlined ??= await WebAssembly.compile(decode(KERNEL_HEX));
  return inlined;
}

/** A fresh instance with its own memory, or undefined if the module is not this kernel. */
export function instantiateKernel(module: WebAssembly.Module): Kernel | undefined {
  if (!WebAssembly.Module.exports(module).some(({ name }) => name === "solveTable")) return undefined;
  // The loader's asynchronous twin looks for `Response`, which makes Node load its whole HTTP client.
  return instantiateSync<Exports>(module).exports;
}

function decode(hex: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(hex.length / 2);
  for (let k = 0; k < bytes.length; k++) {
    const high = hex.charCodeAt(2 * k);
    const low = hex.charCodeAt(2 * k + 1);
    // A digit's code ends in its value; a letter's has bit 6 set and ends in its value less 9.
    bytes[k] = ((high + 9 * (high >> 6)) << 4) | ((low + 9 * (low >> 6)) & 15);
  }
  return bytes;
}

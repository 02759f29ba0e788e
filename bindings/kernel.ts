import { type ASUtil, instantiate } from "@assemblyscript/loader";
import { inflateSync } from "fflate/browser";
import { DEFLATED_KERNEL } from "./generated/bytes.ts";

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
  inlined ??= await WebAssembly.compile(inflateSync(decode(DEFLATED_KERNEL)));
  return inlined;
}

/** A fresh instance with its own memory, or undefined if the module is not this kernel. */
export async function instantiateKernel(module: WebAssembly.Module): Promise<Kernel | undefined> {
  if (!WebAssembly.Module.exports(module).some(({ name }) => name === "solveTable")) return undefined;
  return (await instantiate<Exports>(module)).exports;
}

function decode(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
  return bytes;
}

import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { readFile, rm, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { build } from "esbuild";
import { buildKernel } from "./build-kernel.ts";
import { BUNDLE } from "./bundle.ts";

/** Bundled, so that the solver and the pool load from a plain script tag, with no import map. */
const INLINED = ["@assemblyscript/loader", "comlink"];
const { dependencies } = JSON.parse(await readFile("package.json", "utf8"));

await rm("dist", { recursive: true, force: true });
await buildKernel();
if (existsSync("scripts/build-worker.ts")) await (await import(`${"./build-worker.ts"}`)).buildWorker();

// The entries share chunks, so a program that imports several loads one solver and one InputError.
const entries = {
  index: "src/index.ts",
  pool: "src/pool/index.ts",
  "pool.browser": "src/pool/browser.ts",
  charts: "src/charts/index.ts",
  "charts.browser": "src/charts/browser.ts",
  cli: "src/cli/main.ts",
};
await build({
  ...BUNDLE,
  entryPoints: Object.fromEntries(Object.entries(entries).filter(([, path]) => existsSync(path))),
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  splitting: true,
  platform: "neutral",
  mainFields: ["module", "main"],
  external: ["node:*", ...Object.keys(dependencies).filter((name) => !INLINED.includes(name))],
});

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
execFileSync(process.execPath, [tsc, "--project", "tsconfig.types.json"], { stdio: "inherit" });
// Hosts that forbid compiling from bytes import the file as a compiled module.
await writeFile("dist/types/kernel.d.ts", "declare const kernel: WebAssembly.Module;\nexport default kernel;\n");
if (existsSync("scripts/build-web.ts")) await (await import(`${"./build-web.ts"}`)).buildWeb();

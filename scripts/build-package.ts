import { execFileSync } from "node:child_process";
import { readFile, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { type BuildOptions, build } from "esbuild";
import { BUNDLE } from "./bundle.ts";
import { writeLicenses } from "./licenses.ts";

/** Bundled, like Comlink, so that the solver and the pool load from a plain script tag, with no import map. */
const LOADER = "@assemblyscript/loader";

/** Bundles the library's entries and the command into dist, with their types. */
export async function buildPackage(): Promise<void> {
  const { dependencies } = JSON.parse(await readFile("package.json", "utf8"));
  const options: BuildOptions = {
    ...BUNDLE,
    outdir: "dist",
    splitting: true,
    platform: "neutral",
    mainFields: ["module", "main"],
    external: ["node:*", ...Object.keys(dependencies).filter((name) => name !== LOADER)],
  };
  // The entries share chunks, so a program that imports several loads one solver and one InputError.
  const entryPoints = {
    index: "src/index.ts",
    pool: "src/pool/index.ts",
    "pool.browser": "src/pool/browser.ts",
    charts: "src/charts/index.ts",
    "charts.browser": "src/charts/browser.ts",
  };
  const { metafile } = await build({ ...options, entryPoints, chunkNames: "chunks/[hash]", metafile: true });
  // Built with them, the command's lazy imports would cut the library into dozens of files and slow its loading.
  await build({ ...options, entryPoints: { cli: "src/cli/main.ts" }, chunkNames: "cli/[name]-[hash]" });
  await writeLicenses("dist/licenses.txt", metafile);
  await writeTypes();
}

async function writeTypes(): Promise<void> {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "--project", "tsconfig.types.json"], { stdio: "inherit" });
  // Hosts that forbid compiling from bytes import the file as a compiled module.
  await writeFile("dist/types/kernel.d.ts", "declare const kernel: WebAssembly.Module;\nexport default kernel;\n");
}

import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { rm } from "node:fs/promises";
import { createRequire } from "node:module";
import { build } from "esbuild";
import { buildKernel } from "./build-kernel.ts";
import { BUNDLE } from "./bundle.ts";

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
  platform: "node",
  packages: "external",
});

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
execFileSync(process.execPath, [tsc, "--project", "tsconfig.types.json"], { stdio: "inherit" });
if (existsSync("scripts/build-web.ts")) await (await import(`${"./build-web.ts"}`)).buildWeb();

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { drawNetworks } from "../networks.ts";
import { runModule } from "../process.ts";
import { bytes, report, time } from "../report.ts";
import { quantile } from "../timing.ts";

export function run(): void {
  const program = `
    const start = performance.now();
    const { createSolver } = await import("coharvest");
    (await createSolver()).solve(${JSON.stringify(drawNetworks("paper", 1)[0])});
    console.log((performance.now() - start) / 1000);`;
  const starts = Array.from({ length: 11 }, () => runModule<number>(program));
  const bundle = buildSync({ entryPoints: ["dist/index.js"], bundle: true, minify: true, format: "esm", write: false });
  report(
    "Start-up and size",
    ["What", "Measured"],
    [
      ["From import to the first answer, in a new process", time(quantile(starts, 0.5))],
      ["The WebAssembly module", bytes(readFileSync("dist/kernel.wasm").length)],
      ["The main entry with the module, minified and gzipped", bytes(gzipSync(bundle.outputFiles[0].contents).length)],
    ],
  );
}

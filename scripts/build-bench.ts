import { build } from "esbuild";
import { BUNDLE } from "./bundle.ts";

// The benchmark times the built package. The internals that it also times are bundled here just as they are there.
await build({
  ...BUNDLE,
  entryPoints: ["bench/run.ts"],
  outdir: "bench/generated",
  platform: "node",
  packages: "external",
  external: ["coharvest", "coharvest/*"],
});

import { rm } from "node:fs/promises";
import { buildKernel } from "./build-kernel.ts";
import { buildPackage } from "./build-package.ts";
import { buildWeb } from "./build-web.ts";
import { buildWorker } from "./build-worker.ts";

await rm("dist", { recursive: true, force: true });
await buildKernel();
await buildWorker();
await buildPackage();
await buildWeb();

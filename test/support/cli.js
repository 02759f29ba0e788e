import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "csv-parse/sync";
import { onTestFinished } from "vitest";

export const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

/** Arguments are an array, or a string that is split at its spaces. */
const argv = (args) => [CLI, ...(typeof args === "string" ? args.split(" ").filter(Boolean) : args)];

/** Runs the built command to its end: `{ status, stdout, stderr }`. `options` may give `input` and `cwd`. */
export function run(args, options = {}) {
  return spawnSync(process.execPath, argv(args), { encoding: "utf8", maxBuffer: 2 ** 28, ...options });
}

/** Starts the command, for a test that signals it or closes its pipe. `ended` gives `{ status, signal, stderr }`. */
export function start(args, options = {}) {
  const child = spawn(process.execPath, argv(args), options);
  let stderr = "";
  child.stderr.on("data", (text) => {
    stderr += text;
  });
  onTestFinished(() => child.kill("SIGKILL"));
  return {
    child,
    ended: new Promise((done) => child.on("close", (status, signal) => done({ status, signal, stderr }))),
  };
}

/** An empty folder that is removed when the current test ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "coharvest-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** CSV text as an object a row, with the cells as text. */
export function records(text) {
  return parse(text, { columns: true, bom: true });
}

import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "csv-parse/sync";
import { expect, onTestFinished } from "vitest";

const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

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

/** Runs a command that must succeed, and returns what it printed as JSON. */
export function runJson(args, options) {
  const { status, stdout, stderr } = run(args, options);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** Runs a command that must be refused as bad input in one line, after any warnings, and returns that line. */
export function refusal(args, options) {
  const { status, stderr } = run(args, options);
  expect(stderr).toMatch(/^(warning: .*\n)*error: .*\n$/);
  expect(status).toBe(2);
  return stderr.slice(stderr.lastIndexOf("error: ")).trim();
}

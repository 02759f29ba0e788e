import { once } from "node:events";
import {
  chmodSync,
  closeSync,
  lstatSync,
  openSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { startProgress } from "../../src/cli/output/progress.ts";
import { records, refusal, run, scratch, start } from "../support/cli.js";

const BATCH = "batch --preset paper";
const SHORT = "x1\n0.1\n";
const LONG = `x1,note\n${`0.1,${"n".repeat(60)}\n`.repeat(10_000)}`;

/** A folder that holds out.csv from an earlier run. */
function withOldOutput() {
  const cwd = scratch();
  const path = join(cwd, "out.csv");
  writeFileSync(path, "old");
  const expectUntouched = () => expect([readdirSync(cwd), readFileSync(path, "utf8")]).toEqual([["out.csv"], "old"]);
  return { cwd, path, expectUntouched };
}

test("an error late in the input leaves an existing file as it was", () => {
  const { cwd, expectUntouched } = withOldOutput();
  expect(refusal(`${BATCH} --out out.csv`, { cwd, input: `${LONG}bad,1\n` })).toContain("line 10002");
  expectUntouched();
});

test("the input is never the output", () => {
  const { cwd, path, expectUntouched } = withOldOutput();
  expect(refusal(`${BATCH} out.csv --out ./out.csv`, { cwd })).toContain("the same file");
  const appending = openSync(path, "a");
  expect(refusal(`${BATCH} out.csv`, { cwd, stdio: ["ignore", appending, "pipe"] })).toContain("the same file");
  closeSync(appending);
  expectUntouched();
});

test.each(["absent/out.csv", "."])("the path %s is refused before any input is read", async (path) => {
  const { status, stderr } = await start([...BATCH.split(" "), "--out", path], { cwd: scratch() }).ended;
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining(`--out: cannot write ${path}`) });
});

test("a closed pipe ends the command quietly", async () => {
  const { child, ended } = start(BATCH);
  child.stdin.on("error", () => {}).write(LONG);
  await once(child.stdout, "data");
  child.stdout.destroy();
  expect(await ended).toMatchObject({ status: 0, stderr: "" });
});

describe.skipIf(process.platform === "win32")("with signals, links and devices", () => {
  test.each(["SIGINT", "SIGTERM"])("%s leaves no partial file and spares the old one", async (signal) => {
    const { cwd, expectUntouched } = withOldOutput();
    const { child, ended } = start(`${BATCH} --out out.csv`, { cwd });
    child.stdin.on("error", () => {}).write(LONG);
    await vi.waitUntil(() => readdirSync(cwd).length > 1, { timeout: 60_000 });
    child.kill(signal);
    expect(await ended).toMatchObject({ signal, stderr: "" });
    expectUntouched();
  });

  test("a link stays a link, and the file behind it keeps its mode", () => {
    const { cwd, path } = withOldOutput();
    chmodSync(path, 0o600);
    symlinkSync("out.csv", join(cwd, "link.csv"));
    expect(run(`${BATCH} --out link.csv`, { cwd, input: SHORT })).toMatchObject({ status: 0, stdout: "" });
    expect(lstatSync(join(cwd, "link.csv")).isSymbolicLink()).toBe(true);
    expect(records(readFileSync(path, "utf8"))).toHaveLength(1);
    expect(statSync(path).mode & 0o777).toBe(0o600);
  });

  test("/dev/stdout is standard output", () => {
    expect(records(run(`${BATCH} --out /dev/stdout`, { input: SHORT }).stdout)).toHaveLength(1);
  });
});

describe("the progress bar", () => {
  afterEach(() => {
    vi.unstubAllGlobals();
    vi.restoreAllMocks();
  });

  function drawn(isTTY) {
    const written = [];
    vi.stubGlobal("process", { ...process, env: {}, stderr: { isTTY, write: (text) => written.push(text) } });
    const now = vi.spyOn(performance, "now").mockReturnValue(0);
    const progress = startProgress();
    now.mockReturnValue(2000);
    progress.update(1, 4);
    progress.end();
    return written;
  }

  test("shows the time left on a terminal, and is wiped at the end", () => {
    expect(drawn(true)).toEqual([expect.stringContaining("25%  6 s left"), "\r\x1b[K"]);
  });

  test("stays out of a pipe", () => {
    expect(drawn(false)).toEqual([]);
  });
});

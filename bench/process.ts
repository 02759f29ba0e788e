import { execFileSync } from "node:child_process";

/** Runs an ES module in a new process, and returns the JSON that it prints. */
export function runModule<Result>(source: string): Result {
  const output = execFileSync(process.execPath, ["--expose-gc", "--input-type=module", "-e", source], {
    encoding: "utf8",
  });
  return JSON.parse(output);
}

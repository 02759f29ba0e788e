import { randomBytes } from "node:crypto";
import { closeSync, fchmodSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { clearStatus } from "./terminal.ts";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const unfinished = new Set<string>();

/** A file written under a temporary name beside its target, which it replaces in one step or not at all. */
export class Draft {
  private readonly path: string;
  private descriptor: number | undefined;

  /** Throws if the folder takes no new file. `mode` is that of the file to be replaced. */
  constructor(
    private readonly target: string,
    private readonly mode?: number,
  ) {
    this.path = join(dirname(target), `.coharvest-${randomBytes(6).toString("hex")}.tmp`);
    closeSync(openSync(this.path, "wx"));
    rmSync(this.path);
  }

  write(text: string): void {
    writeFileSync(this.open(), text);
  }

  commit(): void {
    const descriptor = this.open();
    fsyncSync(descriptor);
    closeSync(descriptor);
    renameSync(this.path, this.target);
    unfinished.delete(this.path);
  }

  /** Not before the first write: a signal with a handler has to wait for a long solve, and one without does not. */
  private open(): number {
    if (this.descriptor !== undefined) return this.descriptor;
    if (unfinished.size === 0) {
      process.once("exit", discardAll);
      for (const signal of SIGNALS) process.once(signal, dieOf);
    }
    unfinished.add(this.path);
    this.descriptor = openSync(this.path, "wx");
    if (this.mode !== undefined) fchmodSync(this.descriptor, this.mode & 0o777);
    return this.descriptor;
  }
}

function discardAll(): void {
  for (const path of unfinished) rmSync(path, { force: true });
}

/** Raises the signal again, now unhandled, so that the shell sees how the command ended. */
function dieOf(signal: NodeJS.Signals): void {
  discardAll();
  clearStatus();
  process.kill(process.pid, signal);
}

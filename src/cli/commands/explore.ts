import type { Command } from "commander";
import { BadInput } from "../errors.ts";
import { examples, integerFlag } from "../flags/kinds.ts";
import { print } from "../output/terminal.ts";

/** Fixed, so that saved links keep working. */
const USUAL_PORT = 7751;

const REFUSALS: Readonly<Record<string, string>> = {
  EADDRINUSE: "is already in use",
  EACCES: "needs privileges that this user lacks",
};

export function register(program: Command): void {
  program
    .command("explore")
    .summary("serve the interactive explorer page")
    .description("Serves the explorer, a page on which you drag the nodes and see the best plan, to this machine only.")
    .addOption(integerFlag("--port", "the port on 127.0.0.1; 0 takes any free one", 0, 65535).default(USUAL_PORT))
    .addHelpText("after", examples("explore", "explore --port 8080"))
    .action(run);
}

async function run({ port }: { port: number }): Promise<void> {
  const { serveExplorer } = await import("../explore/server.ts");
  try {
    print(`The explorer is at ${await serveExplorer(port)}`, "Open it in a browser. Ctrl-C stops it.");
  } catch (error) {
    const { syscall, code = "" } = error as NodeJS.ErrnoException;
    if (syscall !== "listen" || !REFUSALS[code]) throw error;
    throw new BadInput(`port ${port} ${REFUSALS[code]}; choose another with --port, or --port 0 for any free one`);
  }
}

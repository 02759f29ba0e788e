import { mkdir, writeFile } from "node:fs/promises";
import { dirname } from "node:path";

/** Writes a source file into one of the `generated` folders, which git ignores. */
export async function writeGenerated(path: string, source: string): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, `// Written by the build.\n${source}\n`);
}

import { readdir, readFile, writeFile } from "node:fs/promises";
import type { Metafile } from "esbuild";

/** Writes the licences of this package and of those bundled with it, which ask to be copied with their code. */
export async function writeLicenses(path: string, { outputs }: Metafile): Promise<void> {
  const files = Object.values(outputs).flatMap(({ inputs }) => Object.keys(inputs));
  const folders = new Set(files.map((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? "."));
  const notices = [...folders].sort().map(async (folder) => {
    const { name, license } = JSON.parse(await readFile(`${folder}/package.json`, "utf8"));
    const file = (await readdir(folder)).find((each) => /^licen[cs]e/i.test(each));
    return `== ${name} (${license}) ==\n\n${file ? await readFile(`${folder}/${file}`, "utf8") : ""}`;
  });
  await writeFile(path, (await Promise.all(notices)).join("\n"));
}

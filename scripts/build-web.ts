import { readdir, readFile, writeFile } from "node:fs/promises";
import { build } from "esbuild";
import { BUNDLE } from "./bundle.ts";

/** Bundles the explorer into dist/web. */
export async function buildWeb(): Promise<void> {
  const { metafile } = await build({
    ...BUNDLE,
    entryPoints: [
      { in: "web/index.html", out: "index" },
      { in: "web/icon.svg", out: "icon" },
      { in: "web/main.ts", out: "explorer" },
      { in: "web/styles/index.css", out: "explorer" },
    ],
    loader: { ".html": "copy", ".svg": "copy" },
    outdir: "dist/web",
    // Unlike a module, a classic script also loads when the page is opened straight from the disk.
    format: "iife",
    minify: true,
    metafile: true,
  });
  await writeFile(
    "dist/web/licenses.txt",
    await licensesOf(Object.keys(metafile.outputs["dist/web/explorer.js"].inputs)),
  );
}

/** The licences of this package and of those that the files belong to, which ask to be copied with their code. */
async function licensesOf(files: readonly string[]): Promise<string> {
  const folders = new Set(files.map((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? "."));
  const notices = [...folders].sort().map(async (folder) => {
    const { name, license } = JSON.parse(await readFile(`${folder}/package.json`, "utf8"));
    const file = (await readdir(folder)).find((each) => /^licen[cs]e/i.test(each));
    return `== ${name} (${license}) ==\n\n${file ? await readFile(`${folder}/${file}`, "utf8") : ""}`;
  });
  return (await Promise.all(notices)).join("\n");
}

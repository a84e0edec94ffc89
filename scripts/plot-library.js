// Bundles the part of Observable Plot and D3 that the charts use into a file of its own. The package
// then needs none of their 45 packages installed, and nothing loads them until a chart is drawn.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));

/** An esbuild plugin that makes a bundle load the library from `path` rather than hold it. */
export function plotLibraryAt(path) {
  const setup = (bundler) =>
    bundler.onResolve({ filter: /\/plot-library\.ts$/ }, () => ({ path, external: true }));
  return { name: "plot-library", setup };
}

/** Writes the library in both module formats, and the licences of the packages in it. */
export async function buildPlotLibrary(out) {
  const bundle = (format, name) =>
    build({
      absWorkingDir: root,
      entryPoints: ["src/report/svg/plot-library.ts"],
      outfile: join(out, name),
      format,
      bundle: true,
      minify: true,
      target: "es2023",
      metafile: true,
      banner: { js: "// Observable Plot and D3. Their licences are in plot-library-licences.txt." },
    });
  const [{ metafile }] = await Promise.all([
    bundle("esm", "plot-library.js"),
    bundle("cjs", "plot-library.cjs"),
  ]);
  writeFileSync(join(out, "plot-library-licences.txt"), licences(metafile));
}

function licences({ outputs }) {
  const folders = Object.keys(Object.values(outputs)[0].inputs).flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  const texts = [...new Set(folders)].sort().map((folder) => {
    const file = readdirSync(join(root, folder)).find((name) => /^licen[cs]e/i.test(name));
    if (!file) throw new Error(`${folder} has no licence file.`);
    const name = folder.replace(/^.*node_modules\//, "");
    return `${name}\n\n${readFileSync(join(root, folder, file), "utf8").trim()}\n`;
  });
  return texts.join(`\n${"-".repeat(80)}\n`);
}

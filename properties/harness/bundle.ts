// Outside vitest the claims run as one bundled script, which is faster and can have its source patched.
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type Plugin } from "esbuild";
import { inOrder } from "./order.ts";

const properties = fileURLToPath(new URL("../", import.meta.url));

/** The claims' files in the table's order, as paths from properties/. */
export function claimFiles(): string[] {
  const paths = readdirSync(properties, { recursive: true, encoding: "utf8" })
    .map((path) => `./${path.replaceAll("\\", "/")}`)
    .filter((path) => path.endsWith(".claim.ts"));
  return inOrder(paths);
}

/** Bundles a script that stands in properties/ and has every claim in `entries`, for `use` to run. */
export async function withBundle<T>(
  script: string,
  plugins: Plugin[],
  use: (file: string) => T | Promise<T>,
): Promise<T> {
  const entries = claimFiles().map((path) => `require(${JSON.stringify(path)}).default`);
  const contents = `const entries = [${entries.join()}].flat();\n${script}`;
  const folder = mkdtempSync(join(tmpdir(), "one-phase-claims-"));
  try {
    const outfile = join(folder, "claims.cjs");
    const stdin = { contents, resolveDir: properties };
    await build({ stdin, outfile, bundle: true, platform: "node", plugins });
    return await use(outfile);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

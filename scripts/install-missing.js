// Installs the locked dependencies if any is missing, so that a fresh clone needs only Node.
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const root = new URL("..", import.meta.url);
const manifest = JSON.parse(readFileSync(new URL("package.json", root), "utf8"));
const names = Object.keys({ ...manifest.dependencies, ...manifest.devDependencies });

if (!names.every((name) => existsSync(new URL(`node_modules/${name}/package.json`, root)))) {
  console.log("Installing the dependencies…");
  // Without scripts, as `prepare` would build what the caller is about to build or does not need.
  execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund", {
    cwd: root,
    stdio: "inherit",
  });
}

// Remakes docs/figures/report.png, the top of a report's page. Run `npm run build` first.
//   node scripts/screenshot.js [the build's folder]
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { launchChromium } from "./chromium.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const command = resolve(process.argv[2] ?? join(root, "dist"), "cli/one-phase.cjs");
const scratch = mkdtempSync(join(tmpdir(), "one-phase-screenshot-"));
const file = join(scratch, "report.html");
const args = ["solve", "examples/wave.json", "--preset", "paper", "--report", file];
execFileSync(process.execPath, [command, ...args], { cwd: root });

const browser = await launchChromium();
try {
  const width = 1160;
  const page = await browser.newPage({ viewport: { width, height: 2000 } });
  await page.goto(pathToFileURL(file).href);
  const { y, height } = await page.locator("section").nth(1).boundingBox();
  const clip = { x: 0, y: 0, width, height: y + height + 12 };
  await page.screenshot({ path: join(root, "docs/figures/report.png"), clip });
} finally {
  await browser.close();
  rmSync(scratch, { recursive: true, force: true });
}

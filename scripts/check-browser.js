// In headless Chromium: the built library, bundled as a web page's would be, solves a problem and
// makes a report; and reports draw with no console error and no request. Run `npm run build` first.
/* global document, OnePhase */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";
import { launchChromium } from "./chromium.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "one-phase-browser-"));

/** A name that would run a script and fetch a picture if a page took it for markup. */
const markup = "</text></svg></script><script>console.error(1)</script><img src=x>";
const problem = {
  variables: { [markup]: { start: 3 }, y: { start: 3 } },
  minimize: `('${markup}' - 2)^2 + (y - 1)^2`,
  subjectTo: { [markup]: `y >= '${markup}'^2`, line: `'${markup}' + y <= 2` },
};

/** Opens a page's markup from a file, and fails on any message, error or further request. */
async function visit(browser, html, inspect) {
  const file = join(scratch, "page.html");
  writeFileSync(file, html);
  const address = pathToFileURL(file).href;
  const page = await browser.newPage({ offline: true });
  const faults = [];
  page.on("console", (message) => faults.push(`console: ${message.text()}`));
  page.on("pageerror", (error) => faults.push(`error: ${error.message}`));
  page.on("request", (sent) => sent.url() !== address && faults.push(`request: ${sent.url()}`));
  await page.goto(address);
  const found = await inspect(page);
  await page.close();
  assert.deepEqual(faults, []);
  return found;
}

/** Bundling for a browser fails if the library imports anything of Node's. */
async function solveInBrowser(browser) {
  const { outputFiles } = await build({
    entryPoints: [join(root, "dist/index.js")],
    bundle: true,
    platform: "browser",
    globalName: "OnePhase",
    write: false,
  });
  const { results, html } = await visit(browser, "<!doctype html>", async (page) => {
    await page.addScriptTag({ content: outputFiles[0].text });
    return page.evaluate(async (problem) => {
      const runs = [{}, { preset: "paper" }, { digits: 30 }].map((options) => ({
        problem,
        options,
      }));
      const results = runs.map(({ options }) => OnePhase.solve(problem, options));
      return { results, html: await OnePhase.report(runs) };
    }, problem);
  });
  for (const { status, x } of results) {
    assert.equal(status, "optimal");
    assert.ok(Math.hypot(x[0] - 1, x[1] - 1) < 1e-4, `The solution is ${x}, not 1,1.`);
  }
  return html;
}

function reportOfCommand(subcommand) {
  const file = join(scratch, "problem.json");
  const out = join(scratch, `${subcommand}.html`);
  writeFileSync(file, JSON.stringify(problem));
  const command = join(root, "dist/cli/one-phase.cjs");
  execFileSync(process.execPath, [command, subcommand, file, "--report", out]);
  return readFileSync(out, "utf8");
}

async function checkReport(browser, html) {
  const found = await visit(browser, html, (page) =>
    page.evaluate(() => {
      for (const section of document.querySelectorAll("details")) section.open = true;
      const isDrawn = (shape) => shape.getBBox().width > 0;
      return {
        charts: Array.from(document.querySelectorAll("figure > svg"), (svg) => ({
          name: svg.getAttribute("aria-label"),
          hasData: [...svg.querySelectorAll(":scope > svg :is(path, circle)")].some(isDrawn),
        })),
        foreign: document.querySelectorAll("script, img").length,
        text: document.body.innerText,
      };
    }),
  );
  assert.ok(found.charts.length >= 7, `The report has only ${found.charts.length} charts.`);
  const empty = found.charts.filter(({ hasData }) => !hasData);
  assert.deepEqual(empty, []);
  assert.equal(found.foreign, 0);
  assert.ok(found.text.includes(markup.slice(0, 40)), "The report does not show the name as text.");
}

/** The control: what the checks look for is seen when it is there. */
async function checkFaultsAreSeen(browser) {
  const careless = visit(browser, `<!doctype html>${markup}`, () => undefined);
  await assert.rejects(careless, ({ actual }) => /console: 1.*request: /.test(actual.toSorted()));
}

const browser = await launchChromium();
try {
  await checkFaultsAreSeen(browser);
  await checkReport(browser, await solveInBrowser(browser));
  await checkReport(browser, reportOfCommand("solve"));
  await checkReport(browser, reportOfCommand("drift"));
  console.log("In Chromium the library solves, and the reports draw with no error or request.");
} finally {
  await browser.close();
  rmSync(scratch, { recursive: true, force: true });
}

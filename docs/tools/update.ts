// Rewrites docs/options.md, and each output that a page shows and its example no longer prints.
//   npm run docs:update [-- PAGE...]
import { writeFileSync } from "node:fs";
import { join, normalize } from "node:path";
import { type Example, type Page, pagesWithExamples, root } from "./examples.ts";
import { optionsPage } from "./options-page.ts";
import { isShownBy, refreshed } from "./shown-output.ts";
import { Workspace } from "./workspace.ts";

/** The output to show for an example, or nothing if the page is right. */
function correction(workspace: Workspace, path: string, example: Example): string | undefined {
  const real = workspace.run(path, example);
  if (!example.shown || isShownBy(real, example.shown.text)) return undefined;
  const text = refreshed(real, example.shown.text);
  if (text === undefined) throw new Error(`Edit the shown output to agree with this:\n${real}`);
  return text;
}

function update(workspace: Workspace, { path, text, examples }: Page): void {
  let [head, from] = ["", 0];
  for (const example of examples) {
    try {
      const output = correction(workspace, path, example);
      if (output === undefined || !example.shown) continue;
      head += text.slice(from, example.shown.offset) + output;
      from = example.shown.offset + example.shown.text.length;
      console.log(`${path}:${example.line}: the output is rewritten.`);
    } catch (error) {
      console.error(`${path}:${example.line}: ${(error as Error).message}`);
      process.exitCode = 1;
    }
  }
  if (from > 0) writeFileSync(join(root, path), head + text.slice(from));
}

const options = join(root, "docs/options.md");
writeFileSync(options, await optionsPage(options));

const named = process.argv.slice(2).map(normalize);
const workspace = new Workspace();
try {
  for (const page of pagesWithExamples()) {
    if (named.length === 0 || named.includes(page.path)) update(workspace, page);
  }
} finally {
  workspace.remove();
}

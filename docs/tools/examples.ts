// Finds the examples of the README, the manual and the doc comments.
//
// - A `ts` or `js` block is a program. One without an `import` continues the program before it.
// - In an `sh` block, the lines that call `one-phase` are run, and no others.
// - A `text` block straight after one of these is its output.
// - A block with `file=NAME` after its language is saved under that name for the later ones.
// - `<!-- not run: the reason -->` before a block leaves it out.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

export interface Example {
  readonly line: number;
  readonly kind: "ts" | "js" | "sh" | "file";
  readonly code: string;
  /** The blocks that a program continues. */
  readonly before: readonly string[];
  readonly fileName?: string;
  /** The output that the page shows, and where in the page it begins. */
  readonly shown?: { readonly text: string; readonly offset: number };
}

export interface Page {
  /** From the root of the repository. */
  readonly path: string;
  readonly text: string;
  readonly examples: readonly Example[];
}

const fence = /^(?<indent> *)```(?<language>\w*)(?<info>.*)\n(?<body>[^]*?)^\k<indent>```$/dgm;
const callsCommand = /(^|\| |^(\w+=("[^"]*"|'[^']*'|\S*) )+)(npx )?one-phase( |$)/;

/** The pages and the source files that have examples. */
export function pagesWithExamples(): Page[] {
  const filesIn = (folder: string, recursive: boolean): string[] =>
    readdirSync(join(root, folder), { recursive }).map((name) => join(folder, `${name}`));
  const read = (path: string): string => readFileSync(join(root, path), "utf8");
  const exports = read("src/index.ts").match(/\w+(?=,|\s+\})/g) ?? [];
  const manual = [...filesIn(".", false), ...filesIn("docs", false)]
    .filter((path) => path.endsWith(".md"))
    .map((path) => ({ path, text: read(path), examples: examplesIn(read(path)) }));
  const sources = filesIn("src", true)
    .filter((path) => /(?<!\.test|\.bench)\.ts$/.test(path))
    .map((path) => ({ path, text: read(path), examples: commentExamples(read(path), exports) }));
  return [...manual, ...sources].filter(({ examples }) => examples.length > 0);
}

export function examplesIn(markdown: string): Example[] {
  const examples: Example[] = [];
  let program: string[] = [];
  let endOfExample = -1;
  for (const match of markdown.matchAll(fence)) {
    const { language, info, body } = match.groups as Record<string, string>;
    const above = markdown.slice(0, match.index);
    const common = { line: above.split("\n").length, code: body, before: [] };
    const fileName = /\bfile=(\S+)/.exec(info)?.[1];
    const count = examples.length;
    if (/<!-- not run\b[^\n]*-->\s*$/.test(above)) continue;
    if (fileName) {
      examples.push({ ...common, kind: "file", fileName });
    } else if (language === "ts" || language === "js") {
      if (/^ *import /m.test(body)) program = [];
      examples.push({ ...common, kind: language, before: program });
      program = [...program, body];
    } else if (language === "sh" && commandsIn(body) !== "") {
      examples.push({ ...common, kind: "sh", code: commandsIn(body) });
    } else if (language === "text" && endOfExample === above.trimEnd().length) {
      const shown = { text: body, offset: match.indices?.groups?.body?.[0] ?? 0 };
      examples[count - 1] = { ...examples[count - 1], shown };
    }
    if (examples.length > count && !fileName) endOfExample = match.index + match[0].length;
  }
  return examples;
}

function commandsIn(script: string): string {
  const lines = script.replace(/\\\n/g, " ").split("\n");
  const calls = lines.map((line) => line.trim()).filter((line) => callsCommand.test(line));
  return calls.join("\n").replaceAll("npx one-phase", "one-phase");
}

/** A doc comment's example stands alone, and may use the package's names without importing them. */
function commentExamples(source: string, exports: readonly string[]): Example[] {
  const comments = source.matchAll(/@example.*\n *\* ```ts\n([^]*?) *\* ```\n/g);
  return Array.from(comments, ({ index, 1: body }) => {
    const code = body.replace(/^ *\* ?/gm, "");
    const used = exports.filter((name) => new RegExp(`(?<!const )\\b${name}\\b`).test(code));
    const before = /^import .*"one-phase-ipm"/m.test(code)
      ? ""
      : `import { ${used.join(", ")} } from "one-phase-ipm";\n`;
    return {
      line: source.slice(0, index).split("\n").length,
      kind: "ts",
      code: before + code,
      before: [],
    };
  });
}

/** A whole program. Each block opens a scope, so that it can declare a name again. */
export function programOf({ before, code }: Example, between = ""): string {
  const opened = before.map((block, k) => `${block}${k === before.length - 1 ? between : ""}\n{\n`);
  return `${opened.join("")}${code}${"}".repeat(before.length)}\nexport {};\n`;
}

import { escape } from "./escape.ts";

/** A paragraph, text in columns of fixed width, a chart or a table. Only `svg` is markup. */
export type Block =
  | { readonly text: string }
  | { readonly preformatted: string; readonly narrow?: boolean }
  | { readonly svg: string; readonly caption?: string }
  | Table;

export interface Table {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly (string | number)[])[];
  readonly caption?: string;
}

export interface Section {
  readonly heading: string;
  readonly blocks: readonly Block[];
  /** Shows only the heading until it is clicked. */
  readonly folded?: boolean;
}

const style = `
body { font: 15px/1.45 system-ui, sans-serif; color: #222; background: #fff; max-width: 1120px;
  margin: 0 auto; padding: 8px 20px 40px; overflow-wrap: anywhere }
h1 { font-size: 24px; margin: 16px 0 0 }
h2 { font-size: 18px; margin: 24px 0 12px; padding-bottom: 4px; border-bottom: 1px solid #ddd }
summary { margin: 12px 0; font-weight: 600; cursor: pointer }
.blocks { display: grid; gap: 16px 32px; align-items: start;
  grid-template-columns: repeat(auto-fill, minmax(min(440px, 100%), 1fr)) }
.blocks > * { margin: 0; grid-column: 1 / -1; overflow-x: auto }
.blocks > figure { grid-column: auto; break-inside: avoid }
figure > svg { display: block; max-width: 100%; height: auto }
figcaption, caption { font-size: 13px; color: #555; text-align: left; caption-side: bottom;
  margin-top: 4px }
pre { font: 13px/1.4 ui-monospace, monospace; white-space: pre-wrap; background: #f6f6f6;
  margin: 0; padding: 12px }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; overflow-wrap: normal }
th, td { padding: 3px 20px 3px 0; text-align: left; border-bottom: 1px solid #e4e4e4 }
.number { text-align: right }
`;

/** One HTML file that runs no script and loads nothing. */
export function page({ title, sections }: { title: string; sections: readonly Section[] }): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="one-phase-ipm">
<meta name="format-version" content="1">
<link rel="icon" href="data:,">
<title>${escape(title)}</title>
<style>${style}</style>
</head>
<body>
<h1>${escape(title)}</h1>
${sections.map(sectionMarkup).join("\n")}
</body>
</html>
`;
}

function sectionMarkup({ heading, blocks, folded }: Section): string {
  const content = `<div class="blocks">\n${blocks.map(blockMarkup).join("\n")}\n</div>`;
  return folded
    ? `<details>${tagged("summary", heading)}${content}</details>`
    : `<section>${tagged("h2", heading)}${content}</section>`;
}

function blockMarkup(block: Block): string {
  if ("text" in block) return tagged("p", block.text);
  if ("preformatted" in block) {
    const text = tagged("pre", block.preformatted);
    return block.narrow ? `<figure>${text}</figure>` : text;
  }
  if ("svg" in block) return `<figure>${block.svg}${tagged("figcaption", block.caption)}</figure>`;
  return `<div>${tableMarkup(block)}</div>`;
}

function tableMarkup({ columns, rows, caption }: Table): string {
  const isNumeric = columns.map((_, k) =>
    rows.every((row) => /^([-−]?\d|NaN|$)/.test(`${row[k]}`)),
  );
  const line = (tag: string, cells: readonly (string | number)[]): string => {
    const opening = (k: number): string => `<${tag}${isNumeric[k] ? ' class="number"' : ""}>`;
    return `<tr>${cells.map((cell, k) => `${opening(k)}${escape(`${cell}`)}</${tag}>`).join("")}</tr>`;
  };
  const lines = [line("th", columns), ...rows.map((row) => line("td", row))];
  return `<table>${tagged("caption", caption)}${lines.join("\n")}</table>`;
}

function tagged(tag: string, text?: string): string {
  return text ? `<${tag}>${escape(text)}</${tag}>` : "";
}

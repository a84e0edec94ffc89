// Compares the output that a page shows with the real one. Spacing and times do not count, a number
// must be right to the digits shown, and "…" stands for anything that is left out.

const ellipsis = "…";
const time = /[\d.]+(?= m?s\b)|(?<=seconds"?: ?)[\d.e-]+/g;
const token = /-?\d+(\.\d+)?(e[+-]?\d+)?|\p{L}+|\S/gu;

interface Token {
  readonly text: string;
  readonly index: number;
}

type Agreement = (shown: string, real: string) => boolean;

export function isShownBy(real: string, shown: string): boolean {
  return align(tokens(shown), tokens(real), agree) !== undefined;
}

/** What the page should show now, with the same parts left out; nothing if that is unclear. */
export function refreshed(real: string, shown: string): string | undefined {
  const [realLines, lines] = [real, shown].map((text) => text.trimEnd().split("\n"));
  const cuts = lines.filter((line) => line.includes(ellipsis));
  if (cuts.length === 0) return `${realLines.join("\n")}\n`;
  const at = lines.indexOf(cuts[0]);
  if (cuts.length > 1 || cuts[0].trim() !== ellipsis) return withRealNumbers(real, shown);
  const tail = realLines.slice(Math.max(at, realLines.length - (lines.length - at - 1)));
  return `${[...realLines.slice(0, at), cuts[0], ...tail].join("\n")}\n`;
}

function withRealNumbers(real: string, shown: string): string | undefined {
  const isNumber = (text: string): boolean => /\d/.test(text);
  const pairs = align(
    tokens(shown),
    tokens(real),
    (a, b) => a === b || (isNumber(a) && isNumber(b)),
  );
  return pairs?.reduceRight((text, [old, now]) => {
    if (agree(old.text, now.text)) return text;
    const end = old.index + old.text.length;
    const isCut = text[end] === ellipsis && !now.text.includes("e");
    const digits = isCut ? now.text.slice(0, old.text.length) : now.text;
    return text.slice(0, old.index) + digits + text.slice(end);
  }, shown);
}

function tokens(text: string): Token[] {
  const timeless = text.replace(time, (digits) => "t".padEnd(digits.length));
  return Array.from(timeless.matchAll(token), ({ 0: text, index }) => ({ text, index }));
}

/** A whole number must be exact, and any other within a unit of its last place. */
function agree(shown: string, real: string): boolean {
  const [, fraction, exponent = "0"] = /^-?\d+(?:\.(\d+))?(?:e(.*))?$/.exec(shown) ?? [];
  if (fraction === undefined) return shown === real;
  const unit = 10 ** (Number(exponent) - fraction.length);
  return Math.abs(Number(shown) - Number(real)) < 0.999 * unit || shown === real;
}

/** Pairs each shown token with a real one, in order, as a shell matches a pattern with stars. */
function align(shown: Token[], real: Token[], agrees: Agreement): [Token, Token][] | undefined {
  const pairs: [Token, Token][] = [];
  let retry: { i: number; j: number; paired: number } | undefined;
  for (let [i, j] = [0, 0]; i < shown.length || j < real.length;) {
    if (shown[i]?.text === ellipsis) {
      retry = { i: ++i, j, paired: pairs.length };
    } else if (i < shown.length && j < real.length && agrees(shown[i].text, real[j].text)) {
      pairs.push([shown[i++], real[j++]]);
    } else if (retry && retry.j < real.length) {
      [i, j, pairs.length] = [retry.i, ++retry.j, retry.paired];
    } else {
      return undefined;
    }
  }
  return pairs;
}

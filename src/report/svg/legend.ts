import { SvgElement } from "./element.ts";

/** One entry of a legend. */
export interface Key {
  readonly label: string;
  readonly color: string;
  readonly shape: "line" | "dashed" | "dot" | "ring" | "box";
}

export const dashes = "5 3";
const [rowHeight, sampleWidth, gap] = [17, 21, 14];

/** An estimate of a text's width, as there is no browser to measure it. */
export function textWidth(text: string): number {
  return Array.from(text).reduce((sum, sign) => sum + (sign >= "\u2E80" ? 12 : 6.7), 0);
}

/** A text on one line, shortened in the middle to fit a width. */
export function fitted(text: string, width: number): string {
  const signs = Array.from(text.replace(/\s+/g, " "));
  const whole = signs.join("");
  if (textWidth(whole) <= width) return whole;
  const half = Math.max(1, Math.floor(((signs.length * width) / textWidth(whole) - 1) / 2));
  return `${signs.slice(0, half).join("")}…${signs.slice(-half).join("")}`;
}

/** The title and the keys, in rows from the top left corner. */
export function heading(
  title: string | undefined,
  keys: readonly Key[],
  width: number,
): { element: SvgElement; height: number } {
  const element = new SvgElement("g", { "text-anchor": "start" });
  let [x, y] = [Infinity, title ? rowHeight + 2 : 0];
  if (title) {
    const style = { x: 4, y: 14, "font-size": 13, "font-weight": 600 };
    element.appendChild(new SvgElement("text", style, fitted(title, width / 1.15)));
  }
  for (const key of keys) {
    const label = fitted(key.label, width - sampleWidth - gap);
    const length = sampleWidth + textWidth(label);
    if (x + length > width) [x, y] = [4, y + rowHeight];
    element.appendChild(sample(key, x, y - 7));
    element.appendChild(new SvgElement("text", { x: x + sampleWidth, y: y - 3 }, label));
    x += length + gap;
  }
  return { element, height: y };
}

function sample({ color, shape }: Key, x: number, y: number): SvgElement {
  if (shape === "box") {
    const box = { x: x + 3, y: y - 5, width: 13, height: 10, stroke: "#999" };
    return new SvgElement("rect", { ...box, fill: color });
  }
  if (shape === "dot" || shape === "ring") {
    const fill = shape === "dot" ? color : "none";
    return new SvgElement("circle", { cx: x + 11, cy: y, r: 3, fill, stroke: color });
  }
  const line = { x1: x, x2: x + 16, y1: y, y2: y, stroke: color, "stroke-width": 2 };
  return new SvgElement("line", shape === "line" ? line : { ...line, "stroke-dasharray": dashes });
}

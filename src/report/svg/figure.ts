import type { Markish, ScaleOptions } from "@observablehq/plot";
import type { FittedAxis } from "./axis.ts";
import { compact } from "./compact.ts";
import { svgDocument, SvgElement } from "./element.ts";
import { fitted, heading, type Key, textWidth } from "./legend.ts";
import { frame, gridX, gridY, plot } from "./plot-library.ts";

/** What every chart may be given. */
export interface Layout {
  readonly title?: string;
  /** In pixels. */
  readonly width?: number;
  /** In pixels, without the title and the legend. */
  readonly height?: number;
}

interface Figure extends Layout {
  readonly x: FittedAxis;
  readonly y: FittedAxis;
  readonly marks: readonly Markish[];
  readonly keys: readonly Key[];
  /** A map fills its frame, and has no grid. */
  readonly isMap?: boolean;
}

export const defaultSize = { width: 540, height: 300 };

/** Okabe and Ito's colours, which the colour-blind can tell apart, and a grey. */
const palette = "#0072b2 #d55e00 #009e73 #cc79a7 #e69f00 #56b4e9 #222222 #888888".split(" ");

export const paletteSize = palette.length;

export function colorOf(index: number): string {
  return palette[index % palette.length];
}

/** Draws marks between two axes, under a title and a legend, as an SVG file. */
export function figure(spec: Figure): string {
  const { x, y, title, isMap, width = defaultSize.width, height = defaultSize.height } = spec;
  const top = heading(title, spec.keys, width);
  const longestTick = Math.max(30, ...y.ticks.map((tick) => textWidth(y.format(tick))));
  const margins = { marginTop: top.height + 8, marginRight: 18, marginBottom: 40 };
  const marginLeft = Math.ceil(longestTick) + (y.label ? 30 : 14);
  const inset = isMap ? 0 : 6;
  const faint = { stroke: "#e8e8e8", strokeOpacity: 1 };
  const svg = plot({
    document: svgDocument as unknown as Document,
    width,
    height: height + top.height,
    ...margins,
    marginLeft,
    x: { ...scaleOf(x, width), inset },
    y: { ...scaleOf(y, height), inset },
    marks: [
      isMap ? [] : [gridX(x.ticks, faint), gridY(y.ticks, faint)],
      ...spec.marks,
      frame({ stroke: "#999" }),
    ],
  }) as unknown as SvgElement;

  const inner = { width: width - marginLeft - margins.marginRight, height: height - 48 };
  clipData(svg, { x: marginLeft, y: margins.marginTop, ...inner });
  svg.appendChild(top.element);
  return standalone(svg, title ?? `${y.label} against ${x.label}`).markup(compact);
}

function scaleOf({ label, log, domain, ticks, format }: FittedAxis, room: number): ScaleOptions {
  return {
    type: log ? "log" : "linear",
    label: label === "" ? null : fitted(label, room - 20),
    labelAnchor: "center",
    labelArrow: "none",
    domain,
    ticks,
    tickFormat: format,
    tickSize: 4,
  };
}

/** A nested viewport clips without an id, which charts that share a page could clash on. */
function clipData(svg: SvgElement, box: Record<"x" | "y" | "width" | "height", number>): void {
  const data = svg.children.filter(({ attributes }) =>
    /^(dot|geo|line|rect|rule|text)$/.test(attributes.get("aria-label") ?? ""),
  );
  const viewBox = `${box.x} ${box.y} ${box.width} ${box.height}`;
  svg.appendChild(new SvgElement("svg", { ...box, viewBox }, data));
}

/** Dark on white whatever surrounds it, and with a name for those who cannot see it. */
function standalone(svg: SvgElement, name: string): SvgElement {
  svg.children.find(({ tagName }) => tagName === "style")?.remove();
  svg.removeAttribute("class");
  const attributes = { xmlns: svg.namespaceURI, role: "img", "aria-label": name, color: "#222" };
  for (const [key, value] of Object.entries(attributes)) svg.setAttribute(key, value);
  svg.setAttribute("font-size", 12);
  const paper = new SvgElement("rect", { width: "100%", height: "100%", fill: "#fff" });
  svg.insertBefore(paper, svg.children[0]);
  return svg;
}

import type { Markish } from "@observablehq/plot";
import { canShow, type FittedAxis, shareOf } from "./axis.ts";
import { colorOf } from "./figure.ts";
import { dashes, type Key } from "./legend.ts";
import { dot, line } from "./plot-library.ts";

export type Point = readonly [x: number, y: number];

/** Points that are drawn alike. One that its axis cannot show leaves a gap. */
export interface Series {
  /** Its name in the legend, if it is to have one. */
  readonly label?: string;
  readonly points: readonly Point[];
  /** A line by default. A step holds each value until the next point. */
  readonly style?: "line" | "step" | "dots" | "line-dots";
  /** Dashes a line, and leaves dots hollow. */
  readonly dashed?: boolean;
  /** A place in the palette; by default that of the series in its list. */
  readonly color?: number;
  /** The radius of its dots, in pixels. */
  readonly radius?: number;
}

export function seriesKeys(all: readonly Series[]): Key[] {
  return all.flatMap(({ label, style, dashed, color }, k) => {
    const shapes = style === "dots" ? (["dot", "ring"] as const) : (["line", "dashed"] as const);
    return label ? { label, color: colorOf(color ?? k), shape: shapes[dashed ? 1 : 0] } : [];
  });
}

export function seriesMarks(all: readonly Series[], x: FittedAxis, y: FittedAxis): Markish[] {
  const isShown = (point: Point): boolean => canShow(x, point[0]) && canShow(y, point[1]);
  return all.map(({ points, style = "line", dashed, color, radius }, k) => {
    const stroke = colorOf(color ?? k);
    const corners = points.map((point) => (isShown(point) ? point : [NaN, NaN]));
    const path = line(corners, {
      stroke,
      strokeWidth: 1.6,
      strokeDasharray: dashed ? dashes : undefined,
      curve: style === "step" ? "step-after" : "linear",
    });
    const r = radius ?? (style === "dots" ? 2.6 : 2);
    const paint = dashed ? { stroke, strokeWidth: 1.2 } : { fill: stroke };
    const dots = (): Markish => dot(distinct(points.filter(isShown), x, y), { r, ...paint });
    return [style === "dots" ? null : path, style.endsWith("dots") ? dots() : null];
  });
}

/** The points inside the frame, without those that an earlier one hides. */
function distinct(points: readonly Point[], x: FittedAxis, y: FittedAxis): Point[] {
  const cells = 200;
  const taken = new Set<number>();
  return points.filter((point) => {
    const [i, j] = [shareOf(x, point[0]), shareOf(y, point[1])].map((t) => Math.round(t * cells));
    const isInside = Math.min(i, j) >= 0 && Math.max(i, j) <= cells;
    const cell = i * (cells + 1) + j;
    return isInside && !taken.has(cell) && taken.add(cell);
  });
}

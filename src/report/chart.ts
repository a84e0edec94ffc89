import type { Markish } from "@observablehq/plot";
import { type Axis, fitAxis } from "./svg/axis.ts";
import { figure, type Layout } from "./svg/figure.ts";
import { ruleX, ruleY, text } from "./svg/plot-library.ts";
import { type Series, seriesKeys, seriesMarks } from "./svg/series.ts";

export type { Axis } from "./svg/axis.ts";
export type { Point, Series } from "./svg/series.ts";

/** A line across a chart, at a value of x or of y. */
export interface Rule {
  readonly x?: number;
  readonly y?: number;
  readonly label?: string;
}

export interface Chart extends Layout {
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
  readonly rules?: readonly Rule[];
}

/** Lines, steps and dots, as an SVG file. */
export function chart(spec: Chart): string {
  const { series, rules = [] } = spec;
  const values = (name: "x" | "y"): number[] => [
    ...series.flatMap(({ points }) => points.map((point) => point[name === "x" ? 0 : 1])),
    ...rules.map((rule) => rule[name] ?? NaN),
  ];
  const [x, y] = [fitAxis(spec.x, values("x"), 8), fitAxis(spec.y, values("y"), 6)];
  const middle = y.log ? Math.sqrt(y.domain[0] * y.domain[1]) : (y.domain[0] + y.domain[1]) / 2;
  const marks = [...rules.map((rule) => ruleMarks(rule, middle)), ...seriesMarks(series, x, y)];
  return figure({ ...spec, x, y, marks, keys: seriesKeys(series) });
}

/** The label of a level line goes on the side of the chart's middle, where there is room. */
function ruleMarks({ x, y, label = "" }: Rule, middle: number): Markish {
  const stroke = { stroke: "#666", strokeDasharray: "2 3" };
  const words = { text: () => label, fill: "#555" };
  if (y !== undefined) {
    const dy = y > middle ? 10 : -9;
    const place = { y: Number, frameAnchor: "right", dx: -6, dy } as const;
    return [ruleY([y], stroke), label ? text([y], { ...words, ...place }) : null];
  }
  const place = { x: Number, frameAnchor: "top", textAnchor: "start", dx: 4, dy: 5 } as const;
  return [ruleX([x], stroke), label ? text([x], { ...words, ...place }) : null];
}

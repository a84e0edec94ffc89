import type { Markish } from "@observablehq/plot";
import { type Axis, fitAxis } from "./svg/axis.ts";
import { figure, type Layout } from "./svg/figure.ts";
import type { Key } from "./svg/legend.ts";
import { contours, geo } from "./svg/plot-library.ts";
import { type Series, seriesKeys, seriesMarks } from "./svg/series.ts";

/** The points at which every row is at most 0. A row that is undefined counts as violated. */
export interface PlaneSet {
  readonly label: string;
  readonly rows: (x: number, y: number) => ArrayLike<number>;
}

type Side = Axis & { readonly domain: readonly [number, number] };

export interface ContourChart extends Layout {
  readonly x: Side;
  readonly y: Side;
  readonly objective?: (x: number, y: number) => number;
  /** Nested, the largest first. What lies outside each is shaded, and the last is outlined. */
  readonly sets?: readonly PlaneSet[];
  readonly series: readonly Series[];
}

/** Samples along each side; contours of the objective; rows that are traced one by one. */
const [samples, levels, mostRows] = [128, 10, 40];
const [contourColor, edgeColor] = ["#b5a36e", "#333"];

/** Paths in the plane over an objective's contours and nested sets, as an SVG file. */
export function contourChart(spec: ContourChart): string {
  const { objective, sets = [], series } = spec;
  const [x, y] = [fitAxis(spec.x, [], 7), fitAxis(spec.y, [], 7)];
  const grid = new Grid(x.domain, y.domain);
  const opacity = Math.min(0.12, 0.26 / sets.length);
  const outsides = sets.map((set) => outside(set, grid));
  const marks: Markish[] = [
    outsides.map((area) => geo([area], { fill: "#000", fillOpacity: opacity })),
    objective && geo(levelSets(objective, grid), { stroke: contourColor, strokeWidth: 0.8 }),
    geo(outsides.slice(-1), { stroke: edgeColor, strokeWidth: 1.1 }),
    ...seriesMarks(series, x, y),
  ];
  const keys = [
    ...seriesKeys(series),
    ...(objective ? [{ label: "objective", color: contourColor, shape: "line" } as const] : []),
    ...sets.map(({ label }, k): Key => {
      const grey = Math.round(255 * (1 - opacity) ** (sets.length - 1 - k));
      return { label, color: `rgb(${grey},${grey},${grey})`, shape: "box" };
    }),
  ];
  return figure({ height: 440, ...spec, x, y, marks, keys, isMap: true });
}

interface Area {
  readonly type: "MultiPolygon";
  readonly coordinates: number[][][][];
}

/** Levels at quantiles, which spread over the picture however steep the function is. */
function levelSets(objective: (x: number, y: number) => number, grid: Grid): Area[] {
  const values = grid.points.map(([x, y]) => objective(x, y));
  const sorted = Float64Array.from(values.filter(Number.isFinite)).sort();
  const shares = Array.from({ length: levels }, (_, k) => ((k + 1) / (levels + 1)) ** 1.5);
  const heights = new Set(shares.map((share) => sorted[Math.floor(share * sorted.length)]));
  return sorted.length > 0 ? Array.from(heights, (height) => grid.above(values, height)) : [];
}

/**
 * The union of the areas where each row is violated. Tracing the rows one by one keeps corners
 * sharp, and shows the band of an equality even when it is thinner than the grid.
 */
function outside({ rows }: PlaneSet, grid: Grid): Area {
  const layers: number[][] = [];
  grid.points.forEach(([x, y], point) => {
    const values = rows(x, y);
    for (let i = 0; i < values.length; i++) {
      const layer = (layers[i % mostRows] ??= grid.points.map(() => -Infinity));
      layer[point] = Math.max(layer[point], values[i]);
    }
  });
  const coordinates = layers.flatMap((layer) => grid.above(layer, 1e-300).coordinates);
  return { type: "MultiPolygon", coordinates };
}

/** Sample points that reach just past the frame, so that areas close out of sight. */
class Grid {
  readonly points: [number, number][] = [];

  constructor(
    private readonly across: readonly number[],
    private readonly up: readonly number[],
  ) {
    for (let j = 0; j < samples; j++) {
      for (let i = 0; i < samples; i++) this.points.push(this.place([i + 0.5, j + 0.5]));
    }
  }

  /** Where the values reach a height, or are undefined. */
  above(values: readonly number[], height: number): Area {
    const far = 1e300;
    const finite = values.map((value) => (value < far ? Math.max(value, -far) : far));
    const { coordinates } = contours().size([samples, samples]).contour(finite, height);
    const placed = coordinates.map((rings) => rings.map((ring) => ring.map((p) => this.place(p))));
    return { type: "MultiPolygon", coordinates: placed };
  }

  private place([i, j]: readonly number[]): [number, number] {
    const at = ([low, high]: readonly number[], k: number): number =>
      low + ((high - low) * (k - 1)) / (samples - 2);
    return [at(this.across, i), at(this.up, j)];
  }
}

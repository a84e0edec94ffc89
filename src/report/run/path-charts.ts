import type { Point, Series } from "../chart.ts";
import { contourChart, type PlaneSet } from "../contours.ts";
import type { Block } from "../page.ts";
import { extent, plain } from "../svg/axis.ts";
import { Plane } from "./plane.ts";
import type { PathPoint, Trace } from "./trace.ts";

type Window = readonly (readonly [number, number])[];

/** The close-up's size as a share of the whole, and a chart's width over its height. */
const [zoom, aspect] = [1 / 8, 1.2];

/** For each problem in two variables, its runs' paths, whole and near the first one's end. */
export function pathCharts(traces: readonly Trace[]): Block[] {
  const planar = traces.filter(({ path }) => path.length > 0);
  return [...new Set(planar.map(({ model }) => model))].flatMap((model) => {
    const runs = planar.filter((trace) => trace.model === model);
    const plane = new Plane(model);
    const series = runs.flatMap((run) => pathSeries(run, traces));
    const whole = windowAround(runs.flatMap(({ path }) => path.map(({ x }) => x)));
    const [{ path, label }] = runs;
    const near = zoomed(whole, path[path.length - 1].x);
    const arrival = path.findLastIndex(({ x }) => !isWithin(x, near)) + 1;
    const [relaxed, lastRelaxed] = [stages(path), stages(path.slice(arrival))];
    const whose = runs.length > 1 ? ` of ${label}` : "";
    const caption = [
      "A ring marks the start, and a large dot the end.",
      plane.rowCount > 0 ? "Black curves are the edges of the constraints." : "",
      relaxed.length > 0 ? `Each grey, with the lighter ones, is a set a(x) ≤ μw${whose}.` : "",
    ].join(" ");
    return [
      { svg: pathChart("The whole path", plane, whole, relaxed, series), caption },
      { svg: pathChart("Near its end", plane, near, lastRelaxed, series) },
    ];
  });
}

function pathChart(
  title: string,
  plane: Plane,
  window: Window,
  stages: readonly PathPoint[],
  series: readonly Series[],
): string {
  const relaxed = stages.map(({ mu, w, record }): PlaneSet => ({
    label: `μ = ${plain(Number(record.mu.toPrecision(2)))}`,
    rows: (u, v) => plane.rows(u, v, mu, w),
  }));
  const feasible: PlaneSet = { label: "feasible", rows: (u, v) => plane.rows(u, v, 0) };
  const [x, y] = window.map((domain, k) => ({ label: plane.names[k], domain }));
  const sets = plane.rowCount > 0 ? [...relaxed, feasible] : [];
  return contourChart({ title, x, y, objective: (u, v) => plane.objective(u, v), sets, series });
}

function pathSeries(run: Trace, all: readonly Trace[]): Series[] {
  const points = run.path.map(({ x }) => x);
  const color = all.indexOf(run);
  return [
    { points, color, style: "line-dots", label: all.length > 1 ? run.label : undefined },
    { points: points.slice(0, 1), color, style: "dots", radius: 5, dashed: true },
    { points: points.slice(-1), color, style: "dots", radius: 4.5 },
  ];
}

/** A few iterates since the last start whose relaxed sets differ visibly, the largest set first. */
function stages(path: readonly PathPoint[]): PathPoint[] {
  const last = path.filter(({ w }) => w === path[path.length - 1].w);
  if (!last[0].w.some((shift) => shift > 0)) return [];
  const [least, most] = extent(last.map(({ mu }) => mu));
  const nearest = [1, 0.35, 0.1].map((share) => {
    const gap = ({ mu }: PathPoint): number => Math.abs(mu - least - share * (most - least));
    return last.reduce((best, point) => (gap(point) < gap(best) ? point : best));
  });
  const chosen: PathPoint[] = [];
  for (const point of nearest) {
    const isDistinct = point.mu < 0.9 * (chosen.at(-1)?.mu ?? Infinity);
    if (isDistinct && point.mu > 0.01 * most) chosen.push(point);
  }
  return chosen;
}

/** Holds the points with a margin, and has equal scales unless their ranges are far apart. */
function windowAround(points: readonly Point[]): Window {
  const ranges = [0, 1].map((k) => extent(points.map((point) => point[k])));
  const middles = ranges.map(([low, high]) => low / 2 + high / 2);
  // A variable that moves by rounding errors alone has no range of its own.
  const moves = ranges.map(([low, high], k) => high - low > 1e-6 * Math.abs(middles[k]) + 1e-12);
  const spans = ranges.map(([low, high], k) =>
    moves[k] ? high - low : Math.max(1, Math.abs(middles[k]) / 100),
  );
  const height = Math.max(spans[0] / aspect, spans[1]);
  const isAlike = Math.max(...spans) < 100 * Math.min(...spans);
  const sides = isAlike ? [aspect * height, height] : spans;
  return sides.map((side, k) => [middles[k] - 0.85 * side, middles[k] + 0.85 * side]);
}

function zoomed(window: Window, centre: Point): Window {
  return window.map(([low, high], k) => {
    const half = (zoom * (high - low)) / 2;
    return [centre[k] - half, centre[k] + half];
  });
}

function isWithin(point: Point, window: Window): boolean {
  return window.every(([low, high], k) => low <= point[k] && point[k] <= high);
}

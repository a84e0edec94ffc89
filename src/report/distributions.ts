import { chart } from "./chart.ts";
import { type Axis, canShow, extent, fitAxis, shareOf } from "./svg/axis.ts";
import { colorOf, figure, type Layout } from "./svg/figure.ts";
import { fitted, type Key } from "./svg/legend.ts";
import { rect, ruleX, ruleY } from "./svg/plot-library.ts";
import type { Point } from "./svg/series.ts";

/** Values that belong together, such as one solver's iterations on each problem. */
export interface Group {
  readonly label: string;
  readonly values: readonly number[];
}

export interface Distributions extends Layout {
  readonly x: Axis;
  readonly groups: readonly Group[];
}

/** Counts in equal bins, with the groups' bars side by side. The end bins take what lies beyond. */
export function histogram(spec: Distributions & { readonly bins?: number }): string {
  const { groups, bins = 16 } = spec;
  const all = groups.flatMap(({ values }) => values);
  const x = fitAxis(spec.x, all, 8);
  const [low, high] = x.domain;
  const edge = (t: number): number =>
    x.log ? low ** (1 - t / bins) * high ** (t / bins) : low + ((high - low) * t) / bins;
  const counts = groups.map(({ values }) => {
    const tally = new Array<number>(bins).fill(0);
    for (const value of values) {
      const share = shareOf(x, Math.min(high, Math.max(low, value)));
      if (!Number.isNaN(share)) tally[Math.min(bins - 1, Math.floor(bins * share))]++;
    }
    return tally;
  });
  const side = (bin: number, k: number): number => edge(bin + 0.05 + (0.9 * k) / groups.length);
  const marks = counts.map((tally, k) => {
    const bars = tally.map((count, bin) => ({ count, from: side(bin, k), to: side(bin, k + 1) }));
    const filled = bars.filter(({ count }) => count > 0);
    return rect(filled, { x1: "from", x2: "to", y1: 0, y2: "count", fill: colorOf(k) });
  });
  const y = fitAxis({ label: "count" }, [0, 1, ...counts.flat()], 6);
  const keys = groups.map(({ label }, k): Key => ({ label, color: colorOf(k), shape: "box" }));
  return figure({ ...spec, x, y, marks, keys });
}

/** For each group a box between the quartiles, with the median, and whiskers to the extremes. */
export function boxPlot(spec: Distributions): string {
  const { groups } = spec;
  const all = groups.flatMap(({ values }) => values);
  const x = fitAxis(spec.x, all, 8);
  const rows = {
    label: "",
    domain: [0.5 - groups.length, 0.5] as const,
    ticks: groups.map((_, k) => -k),
    format: (row: number) => fitted(groups[Math.abs(row)].label, 200),
  };
  const marks = groups.map(({ values }, k) => {
    const sorted = values.filter((value) => canShow(x, value)).sort((a, b) => a - b);
    if (sorted.length === 0) return null;
    const [least, lower, median, upper, most] = [0, 1, 2, 3, 4].map((q) => quantile(sorted, q / 4));
    const [stroke, across] = [colorOf(k), { y1: -k - 0.25, y2: -k + 0.25 }];
    return [
      ruleY([-k], { x1: least, x2: most, stroke }),
      rect([k], { x1: lower, x2: upper, ...across, fill: "#fff", stroke }),
      ruleX([median], { ...across, stroke, strokeWidth: 3 }),
    ];
  });
  const height = spec.height ?? 60 + 40 * groups.length;
  return figure({ ...spec, height, x, y: fitAxis(rows, [], 0), marks, keys: [] });
}

function quantile(sorted: readonly number[], share: number): number {
  const place = share * (sorted.length - 1);
  const below = sorted[Math.floor(place)];
  return below + (place % 1) * (sorted[Math.ceil(place)] - below);
}

/**
 * Dolan and Moré's performance profiles. Each group holds one solver's cost on every problem, in
 * one order; a cost that is not finite is a failure.
 */
export function profileChart(
  spec: Layout & { readonly measure: string; readonly groups: readonly Group[] },
): string {
  const profiles = performanceProfiles(spec.groups.map(({ values }) => values));
  const end = Math.max(2, 1.2 * extent(profiles.flat().map(([ratio]) => ratio))[1]);
  return chart({
    ...spec,
    x: { label: `${spec.measure}, as a multiple of the best`, log: true, domain: [1, end] },
    y: { label: "share of the problems", domain: [0, 1] },
    series: profiles.map((corners, k) => ({
      label: spec.groups[k].label,
      style: "step",
      points: [...corners, [end, corners[corners.length - 1][1]]],
    })),
  });
}

/** For each solver, the corners (τ, ρ(τ)): ρ is the share solved within τ times the least cost. */
export function performanceProfiles(costs: readonly (readonly number[])[]): Point[][] {
  const least = (problem: number): number =>
    Math.min(...costs.map((own) => own[problem]).filter(Number.isFinite));
  return costs.map((own) => {
    const ratios = own.map((cost, p) =>
      cost === least(p) && cost < Infinity ? 1 : cost / least(p),
    );
    const sorted = ratios.filter(Number.isFinite).sort((a, b) => a - b);
    const shares = new Map([[1, 0]]);
    sorted.forEach((ratio, k) => shares.set(ratio, (k + 1) / own.length));
    return [...shares];
  });
}

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { chart } from "./chart.ts";
import { contourChart } from "./contours.ts";
import { boxPlot, histogram, performanceProfiles, profileChart } from "./distributions.ts";
import { page } from "./page.ts";
import { fitAxis } from "./svg/axis.ts";
import { compact } from "./svg/compact.ts";

const x = { label: "x" };

/** The marks of one kind, and the corners of each line among them, in pixels. */
const marks = (svg, kind) =>
  [...svg.matchAll(new RegExp(`<g aria-label="${kind}".*?</g>`, "g"))].map(String);
const corners = (mark) =>
  [...mark.matchAll(/M([^MZ"]+)/g)].map((line) =>
    line[1].split(" ").map((pair) => pair.split(",").map(Number)),
  );

describe("lines", () => {
  test("a logarithmic axis makes a geometric sequence straight, and leaves a gap at 0", () => {
    const points = [1, 0.1, 0.01, 1e-3, 0, 1e-5, 1e-6].map((value, k) => [k, value] as const);
    const svg = chart({ x, y: { label: "y", log: true }, series: [{ points }] });
    const lines = corners(marks(svg, "line")[0]);
    expect(lines.map((line) => line.length)).toEqual([2, 2]);
    expect(svg).toContain(">10⁻⁶</text>");
  });

  test("a long run makes a small file", () => {
    const points = Array.from({ length: 20_000 }, (_, k) => [k, 1 / (1 + k)] as const);
    const svg = chart({
      x,
      y: { label: "y", log: true },
      series: [{ points, style: "line-dots" }],
    });
    expect(svg.length).toBeLessThan(25_000);
  });

  test("simplifying keeps corners and spikes", () => {
    expect(compact("d", "M0,0L1,0.01L2,0L2,9.04L2,1L5,1Z")).toBe("M0,0 2,0 2,9 2,1 5,1Z");
  });

  test("ticks are round and inside the axis", () => {
    expect(fitAxis(x, [-0.13, 0.31], 5).ticks).toEqual([-0.1, 0, 0.1, 0.2, 0.3]);
    expect(fitAxis(x, [0, 1, 2], 8).ticks).toEqual([0, 1, 2]);
    expect(fitAxis({ ...x, log: true }, [3e-9, 40], 5).ticks).toEqual([1e-8, 1e-6, 1e-4, 0.01, 1]);
  });

  test("no values, however extreme, reach the file as anything but finite pixels", () => {
    const values = fc.array(fc.double(), { maxLength: 4 });
    const property = fc.property(values, fc.boolean(), (values, log) => {
      const [axis, groups] = [{ label: "v", log }, [{ label: "g", values }]];
      const series = [{ points: values.map((v) => [v, v] as const), style: "line-dots" as const }];
      const files = [
        chart({ x: axis, y: axis, series }),
        histogram({ x: axis, groups }),
        boxPlot({ x: axis, groups }),
      ];
      for (const svg of files) expect(svg).not.toMatch(/NaN|Infinity|undefined|⚠/);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });
});

describe("distributions", () => {
  test("a profile counts ties for both solvers and failures for neither", () => {
    const profiles = performanceProfiles([
      [1, 4, Infinity, NaN, 0],
      [2, 4, 3, Infinity, 0],
    ]);
    expect(profiles.map((corners) => corners.flat())).toEqual([
      [1, 0.6],
      [1, 0.6, 2, 0.8],
    ]);
  });

  test("a solver that solves nothing has a level profile", () => {
    const groups = [
      { label: "a", values: [Infinity] },
      { label: "b", values: [3] },
    ];
    const [[failing], [solving]] = marks(profileChart({ measure: "seconds", groups }), "line").map(
      corners,
    );
    expect(failing[0][1]).toBe(failing.at(-1)[1]);
    expect(solving[0][1]).toBeLessThan(failing[0][1]);
  });

  test("bars are as high as their counts", () => {
    const svg = histogram({ x, bins: 2, groups: [{ label: "g", values: [0, 1, 2, 10] }] });
    const [first, second] = [...marks(svg, "rect")[0].matchAll(/height="([\d.]+)"/g)].map(
      (m) => +m[1],
    );
    expect(first / second).toBeCloseTo(3, 1);
  });

  test("a box spans the quartiles", () => {
    const svg = boxPlot({ x, groups: [{ label: "g", values: [8, 0, 2, 1, 3] }] });
    const [, from, to] = /x1="([\d.]+)" x2="([\d.]+)"/.exec(marks(svg, "rule")[0])!;
    const [, width] = / width="([\d.]+)"/.exec(marks(svg, "rect")[0])!;
    expect(+width / (+to - +from)).toBeCloseTo(2 / 8, 2);
  });
});

test("a set's edge passes through the points that lie on it", () => {
  const side = { label: "", domain: [-2, 2] as const };
  const sets = [{ label: "disc", rows: (u, v) => [u * u + v * v - 1] }];
  const svg = contourChart({
    x: side,
    y: side,
    sets,
    series: [
      {
        points: [
          [0, 0],
          [1, 1],
        ],
      },
    ],
  });
  const [[[u0, v0], [u1, v1]]] = corners(marks(svg, "line")[0]);
  const [, circle] = corners(marks(svg, "geo").at(-1));
  const radii = circle.map(([u, v]) => Math.hypot((u - u0) / (u1 - u0), (v - v0) / (v1 - v0)));
  expect(radii.length).toBeGreaterThan(20);
  for (const radius of radii) expect(radius).toBeCloseTo(1, 2);
});

test("every text of a chart and of a page stays text", () => {
  const text = '"><script>&\u0000\ud800';
  const axis = { label: text };
  const series = [{ label: text, points: [[1, 1] as const] }];
  const svg = chart({ title: text, x: axis, y: axis, series, rules: [{ y: 1, label: text }] });
  const blocks = [
    { text },
    { preformatted: text },
    { svg, caption: text },
    { columns: [text], rows: [[text]], caption: text },
  ];
  const html = page({ title: text, sections: [{ heading: text, blocks }] });
  expect(html.split("&quot;&gt;&lt;script&gt;&amp;\uFFFD\uFFFD")).toHaveLength(16);
  expect(html).not.toContain("<script");
});

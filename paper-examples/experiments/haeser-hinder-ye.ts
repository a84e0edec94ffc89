// Figures 2 and 3 of Haeser, Hinder and Ye. They watch IPOPT's iterates, which the AMPL protocol does
// not give, so a path-follower that drives feasibility as μ² stands in for it.
import { chart, type Point } from "../../src/report/chart.ts";
import type { Row } from "../../src/report/sweep/row.ts";
import { byEntrant, type Contender, type Experiment } from "./experiment.ts";

const curves = {
  primal: "‖a + s‖∞",
  dual: "‖∇L‖∞",
  complementarity: "‖Sy‖∞",
  multiplier: "‖y‖∞",
} as const;

/** The path-follower at the rate of μ is a control: it differs from the stand-ins only in the rate. */
const labels = {
  traced: "Algorithm 1",
  "same-rate": "control, μ",
  fast: "IPOPT stand-in, μ²",
  "fast-relaxed": "IPOPT stand-in, μ² + 1e-8",
} as const;

/** All in the paper preset, which scales nothing, so that the multipliers can be compared. */
function contenders(): Contender[] {
  return Object.entries(labels).map(([variant, label]) => ({
    label,
    variant,
    options: { preset: "paper" },
  }));
}

const multipliersOf = (row: Row): readonly number[] => row.history?.multiplier ?? [];
const peakOf = (row: Row): number => multipliersOf(row).reduce((a, b) => Math.max(a, b), 0);
const shown = (value = NaN): string => (Number.isNaN(value) ? "" : value.toExponential(1));

export const iterates: Experiment = {
  title: "Haeser, Hinder and Ye, Figure 2: the iterates on one problem",
  selection: "ADLITTLE, but any problem will do",
  selects: () => true,
  contenders,
  present(entrants) {
    const problems = entrants[0].rows;
    const tables = problems.map(({ problem }, p) =>
      byEntrant(entrants, `Figure 2 in numbers, for ${problem}.`, {
        status: (rows) => rows[p].status,
        iterations: (rows) => rows[p].iterations ?? "",
        "largest ‖y‖∞": (rows) => shown(peakOf(rows[p])),
        "last ‖y‖∞": (rows) => shown(multipliersOf(rows[p]).at(-1)),
      }),
    );
    const figures = entrants.flatMap(({ label, rows }) =>
      rows.map((row, p) => [
        `haeser-figure-2-${row.variant}${p > 0 ? `-${p + 1}` : ""}`,
        residualChart(`${row.problem}: ${label}`, row),
      ]),
    );
    return { tables, figures: Object.fromEntries(figures) };
  },
};

function residualChart(title: string, { history = {} }: Row): string {
  const series = Object.entries(curves).map(([name, label]) => ({
    label,
    points: (history[name] ?? []).map((value, k): Point => [history.iteration[k], value]),
  }));
  const y = { label: "", log: true, domain: [1e-14, 1e14] as const };
  return chart({ title, x: { label: "iteration" }, y, series, width: 420, height: 280 });
}

export const multipliers: Experiment = {
  title: "Haeser, Hinder and Ye, Figure 3: the largest multiplier along the way",
  selection: "linear programs with fewer than 10000 nonzeros",
  selects: ({ nonzeros }) => nonzeros < 10_000,
  contenders,
  present(entrants) {
    const isSolved = ({ status }: Row): boolean => status === "optimal";
    const isCommon = entrants[0].rows.map((_, p) =>
      entrants.every(({ rows }) => isSolved(rows[p])),
    );
    const peaks = (rows: readonly Row[]): number[] =>
      rows.filter((_, p) => isCommon[p]).map(peakOf);
    const ranked = (rows: readonly Row[]): number[] => peaks(rows).sort((a, b) => a - b);
    const reference = peaks(entrants[0].rows);
    const at = (share: number) => (rows: readonly Row[]) =>
      shown(ranked(rows)[Math.ceil(share * reference.length) - 1]);
    const caption = `Figure 3 in numbers. All rows but the first are over the ${reference.length} problems that all solve.`;
    const table = byEntrant(entrants, caption, {
      solved: (rows) => rows.filter(isSolved).length,
      "largest ‖y‖∞, median": at(0.5),
      "largest ‖y‖∞, upper quartile": at(0.75),
      "largest ‖y‖∞, worst": at(1),
      "over 100 times Algorithm 1's": (rows) =>
        peaks(rows).filter((peak, p) => peak > 100 * reference[p]).length,
    });
    const figure = chart({
      x: { label: "share of the problems", domain: [0, 1] },
      y: { label: "largest ‖y‖∞ of any iterate", log: true },
      series: entrants.map(({ label, rows }) => ({
        label,
        points: ranked(rows).map((peak, k): Point => [(k + 1) / reference.length, peak]),
      })),
    });
    return { tables: [table], figures: { "haeser-figure-3": figure } };
  },
};

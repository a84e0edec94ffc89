// The experiments of §5 of Hinder and Ye. As there, a solve succeeds if it makes any of the three
// claims; the tables also count the claims that the verifier does not confirm.
import { profileChart } from "../../src/report/distributions.ts";
import type { Table } from "../../src/report/page.ts";
import type { Entrant } from "../../src/report/sweep/comparison.ts";
import { meanIterations, outcomeOf } from "../../src/report/sweep/outcomes.ts";
import { costs } from "../../src/report/sweep/profiles.ts";
import { isClaim, type Row } from "../../src/report/sweep/row.ts";
import type { Settings } from "../../src/solver/options.ts";
import { beside, byEntrant, type Contender, type Experiment, type Field } from "./experiment.ts";

type Test = (row: Row) => boolean;

const succeeded: Test = ({ status }) => isClaim(status);
const has =
  (status: Row["status"]): Test =>
  (row) =>
    row.status === status;
const count =
  (test: Test) =>
  (rows: readonly Row[]): number =>
    rows.filter(test).length;

function sized(most: number): Pick<Experiment, "selection" | "selects"> {
  return {
    selection: `problems with more than 100 variables, more than 100 constraints, and at most ${most} in all`,
    selects: ({ variables, constraints }) =>
      variables > 100 && constraints > 100 && variables + constraints <= most,
  };
}

export const lineSearch = ofOptions(1, "the line search of the stabilisation steps", {
  filter: { lineSearch: "filter" },
  "log barrier": { lineSearch: "barrier" },
  none: { lineSearch: "none" },
});

export const corrections = ofOptions(
  2,
  "the most corrections",
  Object.fromEntries([1, 2, 3, 4].map((most) => [`c_max = ${most}`, { maxCorrections: most }])),
);

/** §5.1. */
function ofOptions(
  figure: number,
  subject: string,
  choices: Readonly<Record<string, Partial<Settings>>>,
): Experiment {
  return {
    title: `Hinder and Ye, Figure ${figure}: ${subject}`,
    ...sized(9999),
    contenders: ({ presets: [preset] }) =>
      Object.entries(choices).map(([label, options]) => ({
        label,
        options: { preset, ...options },
      })),
    present: (entrants) => ({
      tables: [profileFigures(entrants, figure)],
      figures: { [`hinder-ye-figure-${figure}`]: profile(entrants) },
    }),
  };
}

/** §5.2. */
export const comparison: Experiment = {
  title: "Hinder and Ye, Tables 2 to 4 and Figure 3: beside other solvers",
  ...sized(9999),
  contenders: (field) => everyone(field),
  present(entrants, tolerance) {
    const contested = wherever(entrants, (rows) => rows.some(succeeded));
    return {
      tables: [
        ...pairwise(entrants),
        printed(statuses(entrants, tolerance, 3), [201, 4, 12, 21], [191, 0, 8, 39]),
        printed(failures(entrants), [10, 3, 4, 4, 21], [9, 3, 19, 8, 39]),
        profileFigures(contested, 3),
      ],
      figures: { "hinder-ye-figure-3": profile(contested) },
    };
  },
};

/** §5.3. */
export const infeasible: Experiment = {
  title: "Hinder and Ye, Table 5 and Figure 4: shifted constraints",
  ...sized(1000),
  contenders: (field) => everyone(field, "shifted"),
  present(entrants, tolerance) {
    const contested = wherever(entrants, (rows) => rows.some(has("infeasible")));
    return {
      tables: [
        printed(statuses(entrants, tolerance, 5), [22, 1, 44, 3], [20, 0, 38, 12]),
        profileFigures(contested, 4),
      ],
      figures: { "hinder-ye-figure-4": profile(contested) },
    };
  },
};

function everyone({ presets, peers }: Field, variant?: string): Contender[] {
  return [
    ...presets.map((preset) => ({ label: `${preset} preset`, options: { preset }, variant })),
    ...peers.map((label, peer) => ({ label, peer, variant })),
  ];
}

function printed(table: Table, onePhase: number[], ipopt: number[]): Table {
  return beside(table, { "printed: one phase": onePhase, "printed: IPOPT": ipopt });
}

/** The entrants on the problems whose rows, taken together, pass the test. */
function wherever(entrants: readonly Entrant[], test: (rows: Row[]) => boolean): Entrant[] {
  const passes = entrants[0].rows.map((_, p) => test(entrants.map(({ rows }) => rows[p])));
  return entrants.map(({ label, rows }) => ({ label, rows: rows.filter((_, p) => passes[p]) }));
}

function profile(entrants: readonly Entrant[]): string {
  const groups = entrants.map(({ label, rows }) => ({
    label,
    values: costs(rows, "iterations", succeeded),
  }));
  return profileChart({ measure: "iterations", groups });
}

/** The two ends of each profile, and the mean iterations where all succeed. */
function profileFigures(entrants: readonly Entrant[], figure: number): Table {
  const all = entrants.map(({ rows }) => costs(rows, "iterations", succeeded));
  const least = all[0].map((_, p) => Math.min(...all.map((own) => own[p])));
  const isCommon = all[0].map((_, p) => all.every((own) => own[p] < Infinity));
  const caption = `Figure ${figure} in numbers. Problems: ${least.length}. The geometric mean is over the ${isCommon.filter(Boolean).length} on which all succeed.`;
  return byEntrant(entrants, caption, {
    succeeds: count(succeeded),
    "takes the fewest iterations": (rows) =>
      costs(rows, "iterations", succeeded).filter((cost, p) => cost < Infinity && cost === least[p])
        .length,
    "mean iterations": (rows) => meanIterations(rows.filter((_, p) => isCommon[p])),
  });
}

/** Tables 3 and 5. */
function statuses(entrants: readonly Entrant[], tolerance: number, table: number): Table {
  const doubted =
    (status: Row["status"]): Test =>
    (row) =>
      row.status === status && outcomeOf(row, tolerance) === "unverified";
  return byEntrant(entrants, `Table ${table}: how the solves ended.`, {
    KKT: count(has("optimal")),
    unbounded: count(has("unbounded")),
    "primal infeasible": count(has("infeasible")),
    fail: count((row) => !succeeded(row)),
    "KKT, but unverified": count(doubted("optimal")),
    "unbounded, but unverified": count(doubted("unbounded")),
    "infeasible, but unverified": count(doubted("infeasible")),
  });
}

/** Table 4. */
function failures(entrants: readonly Entrant[]): Table {
  const ofTime: Test = ({ status }) => status === "time-limit" || status === "hung";
  const ofIterations: Test = ({ status }) => status === "iteration-limit" || status === "limit";
  const isError: Test = (row) => !succeeded(row) && !ofTime(row) && !ofIterations(row);
  const began: Test = ({ status, iterations = 0 }) => iterations > 0 || status === "crashed";
  return byEntrant(entrants, "Table 4: why they failed.", {
    "max time": count(ofTime),
    "max iter": count(ofIterations),
    "error before starting": count((row) => isError(row) && !began(row)),
    "error during algorithm": count((row) => isError(row) && began(row)),
    total: count((row) => !succeeded(row)),
  });
}

const pairings: Readonly<Record<string, (ours: Row, theirs: Row) => boolean>> = {
  "same KKT": (ours, theirs) => advantage(ours, theirs) === 0,
  "the peer's KKT is better": (ours, theirs) => advantage(ours, theirs) === -1,
  "one phase's KKT is better": (ours, theirs) => advantage(ours, theirs) === 1,
  "both succeed": (ours, theirs) => succeeded(ours) && succeeded(theirs),
  "both fail": (ours, theirs) => !succeeded(ours) && !succeeded(theirs),
  "only one phase succeeds": (ours, theirs) => succeeded(ours) && !succeeded(theirs),
  "only the peer succeeds": (ours, theirs) => !succeeded(ours) && succeeded(theirs),
};

/** Table 2, once for each peer. */
function pairwise(entrants: readonly Entrant[]): Table[] {
  const peers = entrants.filter(({ rows }) => rows[0].arguments);
  const own = entrants.filter((entrant) => !peers.includes(entrant));
  return peers.map((peer) => {
    const figures = Object.entries(pairings).map(([name, test]) => [
      name,
      (rows: readonly Row[]) => rows.filter((row, p) => test(row, peer.rows[p])).length,
    ]);
    const caption = `Table 2: problem by problem against ${peer.label}.`;
    const table = byEntrant(own, caption, Object.fromEntries(figures));
    return beside(table, { printed: [158, 2, 13, 185, 7, 32, 14] });
  });
}

/**
 * 1 if the first KKT point is the better and −1 if the second is. They are the same, 0, if
 * |f_a − f_b| / (1 + max{|f_a|, |f_b|}) < 0.1. NaN unless both rows have one.
 */
function advantage(a: Row, b: Row): number {
  if (a.status !== "optimal" || b.status !== "optimal") return NaN;
  const [fa, fb] = [a.objective ?? NaN, b.objective ?? NaN];
  const gain = (a.sense === "maximize" ? fa - fb : fb - fa) / (1 + Math.max(fa, -fa, fb, -fb));
  return Math.abs(gain) < 0.1 ? 0 : Math.sign(gain);
}

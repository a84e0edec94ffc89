import { problemKey, type Row, rowKey, type SolverId, solverKey } from "./row.ts";

/** One solver's rows, one for each problem of the comparison and in their order. */
export interface Entrant {
  readonly label: string;
  readonly rows: readonly Row[];
}

/** The solvers side by side, on the problems that all of them have run. */
export interface Comparison {
  readonly entrants: readonly Entrant[];
  /** The number of problems that are left out, as some solver has no row for them. */
  readonly incomplete: number;
}

const { compare } = new Intl.Collator("en", { numeric: true });

export function comparisonOf(rows: readonly Row[]): Comparison {
  const labels = labelsOf(rows);
  const byKey = new Map(rows.map((row) => [rowKey(row), row]));
  const problems = [...new Set(sorted(rows).map(problemKey))];
  const complete = problems.filter((problem) =>
    [...labels.keys()].every((solver) => byKey.has(problem + solver)),
  );
  const entrants = [...labels].map(([solver, label]) => ({
    label,
    rows: complete.flatMap((problem) => byKey.get(problem + solver) ?? []),
  }));
  entrants.sort((a, b) => compare(a.label, b.label));
  return { entrants, incomplete: problems.length - complete.length };
}

/** By problem and then by solver, whatever the order in which the solves ended. */
export function sorted(rows: readonly Row[]): Row[] {
  const keyed = rows.map((row) => ({ row, key: rowKey(row) }));
  return keyed.sort((a, b) => compare(a.key, b.key)).map(({ row }) => row);
}

/** By `solverKey`: the solver's name, and what sets it apart from the others of that name. */
export function labelsOf(ids: readonly SolverId[]): Map<string, string> {
  const solvers = new Map(ids.map((id) => [solverKey(id), id]));
  const labels = new Map<string, string>();
  for (const [key, id] of solvers) {
    const namesakes = [...solvers.values()].filter(({ solver }) => solver === id.solver);
    const others = namesakes.map(traitsOf);
    const own = traitsOf(id).filter((trait) => !others.every((all) => all.includes(trait)));
    labels.set(key, [id.solver, ...own].join(" "));
  }
  return labels;
}

function traitsOf({ options, arguments: words, tag, variant, version }: SolverId): string[] {
  return [
    ...[tag, variant].flatMap((name) => name ?? []),
    ...Object.entries(options).map(([name, value]) => `${name}=${value}`),
    ...(words ?? [`version=${version}`]),
  ];
}

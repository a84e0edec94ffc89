import type { Arithmetic, Blocks } from "../../src/arithmetic/arithmetic.ts";
import type { Start, Step } from "../../src/method/method.ts";
import { toModel } from "../../src/problem/problem.ts";
import type { AnyMethod, ArithmeticFactory } from "../../src/solver/engine.ts";
import type { Settings } from "../../src/solver/options.ts";
import type { IterationRecord } from "../../src/solver/record.ts";
import type { Result } from "../../src/solver/result.ts";
import { Run } from "../../src/solver/run.ts";
import { engineOf } from "../../src/solver/solve.ts";
import { abs, type Vector } from "../oracle/dense.ts";
import { type Frame, Point } from "../oracle/point.ts";
import type { Specimen } from "../oracle/specimen.ts";

/** One solve of (10). */
export interface Solve {
  readonly b: Blocks<Vector>;
  readonly d: Blocks<Vector>;
}

/** What the linear algebra did between one record and the next. */
interface Work {
  /** Since the system was last formed. */
  factorizations: { readonly delta: number; readonly isCorrect: boolean }[];
  solves: Solve[];
}

/** A step that a solver tried. If it failed, `to` is `from`. */
export interface Move extends Step, Readonly<Work> {
  readonly where: string;
  readonly iteration: number;
  readonly from: Point;
  readonly to: Point;
  /** The first step tried with this outer iteration's matrix; undefined if this is it. */
  readonly opener: Move | undefined;
}

/** A whole solve. A restart begins a new frame, and no move leads across it. */
export interface Trace {
  readonly where: string;
  readonly specimen: Specimen;
  readonly settings: Settings;
  /** Every iterate, the starts and inner ones too. */
  readonly points: readonly Point[];
  readonly moves: readonly Move[];
  readonly result: Result;
}

export interface Extras {
  /** In place of the method that the settings name. */
  readonly method?: AnyMethod;
  readonly start?: Start;
  /** Leaves out the moves that failed, which are most of a long run. */
  readonly acceptedOnly?: boolean;
  /** Interrupts the solve at the first iterate that passes. */
  readonly until?: (point: Point, step: IterationRecord) => boolean;
}

const remembered = new Map<string, Trace>();
const mostRemembered = 400;

/** A method that never ends an outer iteration would otherwise hang the suite. */
const mostMoves = ({ maxIterations }: Settings): number =>
  Math.min(1e6, Math.max(50_000, 3 * maxIterations));

/** A shared solve is cut here, as the rare long one would cost every claim and repeat itself. */
const mostShared = 200;

/** Solves, and records everything. Without extras, claims on the same problem share one solve. */
export function trace(specimen: Specimen, settings: Settings, extras?: Extras): Trace {
  if (extras) return record(specimen, settings, extras);
  const key = JSON.stringify([specimen.problem, settings]);
  const until = (_: Point, { iteration }: IterationRecord): boolean => iteration >= mostShared;
  const found = remembered.get(key) ?? record(specimen, settings, { until });
  remembered.delete(key);
  remembered.set(key, found);
  if (remembered.size > mostRemembered) remembered.delete(remembered.keys().next().value!);
  return found;
}

function record(specimen: Specimen, settings: Settings, extras: Extras): Trace {
  const engine = engineOf(settings);
  const work: Work = { factorizations: [], solves: [] };
  const arithmetic: ArithmeticFactory = (...args) => watched(engine.arithmetic(...args), work);
  const method = extras.method ?? engine.method;
  const { start } = extras;
  const run = new Run(toModel(specimen.problem), settings, { method, arithmetic }, { start });
  const points: Point[] = [];
  const moves: Move[] = [];
  for (let tries = 1; run.step(); tries++) {
    const step = run.record();
    const where = `iteration ${step.iteration}, step j = ${step.inner} (${step.kind})`;
    const from = points.at(-1)!;
    const frame = step.kind === "start" ? frameOf(run, specimen, settings) : from.frame;
    const to = step.accepted ? currentPoint(run, frame, where) : from;
    if (step.accepted) points.push(to);
    const last = moves.at(-1);
    const opener = last?.iteration === step.iteration ? (last.opener ?? last) : undefined;
    const isKept = step.kind !== "start" && (step.accepted || !extras.acceptedOnly);
    if (isKept) moves.push(moveOf(step, work, { where, from, to, opener }));
    clear(work);
    const isTooLong = moves.length >= mostMoves(settings) || tries >= 10 * mostMoves(settings);
    if (extras.until?.(to, step) || isTooLong) run.interrupt();
  }
  const result = run.result();
  const where = `the end, after ${result.iterations} iterations`;
  return { where, specimen, settings, points, moves, result };
}

/** Field by field, since spreading three objects into one costs as much as the step did. */
function moveOf(
  { kind, inner, accepted, delta, eta, alphaP, alphaD, note, iteration }: IterationRecord,
  { factorizations, solves }: Work,
  { where, from, to, opener }: Pick<Move, "where" | "from" | "to" | "opener">,
): Move {
  // prettier-ignore
  return {
    kind, inner, accepted, delta, eta, alphaP, alphaD, note, iteration,
    factorizations, solves, where, from, to, opener,
  };
}

function clear(work: Work): void {
  work.factorizations = [];
  work.solves = [];
}

function frameOf(run: Run, specimen: Specimen, settings: Settings): Frame {
  const { arithmetic, w } = run.liveContext();
  const { factor, objectiveFactor } = arithmetic.form;
  return {
    specimen,
    settings,
    rowScales: abs(Array.from(factor)),
    objectiveScale: objectiveFactor,
    w: Array.from(arithmetic.numbers(w)),
  };
}

function currentPoint(run: Run, frame: Frame, where: string): Point {
  const { arithmetic, point } = run.liveContext();
  const { x, s, y } = copyOf(arithmetic, point);
  return new Point(frame, { x, s, y, mu: point.mu }, where);
}

/** The blocks x, s and y in float64. */
export function copyOf<V>(arithmetic: Arithmetic<V>, { x, s, y }: Blocks<V>): Blocks<Vector> {
  const copy = (v: V): Vector => {
    const numbers = arithmetic.numbers(v);
    const entries: number[] = [];
    for (let i = 0; i < numbers.length; i++) entries.push(numbers[i]);
    return entries;
  };
  return { x: copy(x), s: copy(s), y: copy(y) };
}

/** The same arithmetic, with its factorisations and solves written down. */
function watched<V>(arithmetic: Arithmetic<V>, work: Work): Arithmetic<V> {
  const system = arithmetic.system();
  const form = system.form.bind(system);
  const factor = system.factor.bind(system);
  const solve = system.solve.bind(system);
  system.form = (...args) => {
    clear(work);
    return form(...args);
  };
  system.factor = (delta) => {
    const isCorrect = factor(delta);
    work.factorizations.push({ delta, isCorrect });
    return isCorrect;
  };
  system.solve = (d, b) => {
    const given = copyOf(arithmetic, b);
    const isSolved = solve(d, b);
    if (isSolved) work.solves.push({ b: given, d: copyOf(arithmetic, d) });
    return isSolved;
  };
  return arithmetic;
}

import { startStep } from "../../src/method/method.ts";
import { formSystem } from "../../src/one-phase/direction.ts";
import { restartFilter } from "../../src/one-phase/filter.ts";
import { differentiate, measure } from "../../src/one-phase/measure.ts";
import { createState, type State } from "../../src/one-phase/state.ts";
import { toModel } from "../../src/problem/problem.ts";
import type { AnyMethod } from "../../src/solver/engine.ts";
import { Run } from "../../src/solver/run.ts";
import { engineOf } from "../../src/solver/solve.ts";
import { Point } from "../oracle/point.ts";
import { copyOf } from "./trace.ts";

/** Algorithm 1's state at an iterate, factorised with a δ of the caller's choice. */
export function stateAt(point: Point, eta: number, delta: number): State<unknown> {
  const { specimen, settings, rowScales, objectiveScale, w } = point.frame;
  const method: AnyMethod = function* () {
    yield startStep;
    return { status: "numerical-failure", reason: "The caller takes the steps." };
  };
  const run = new Run(toModel(specimen.problem), settings, { ...engineOf(settings), method });
  run.step();
  const state = createState(run.liveContext());
  const { arithmetic } = state;
  const { form } = arithmetic;
  form.factor.set(specimen.rows.map(({ sign }, i) => sign * rowScales[i]));
  form.objectiveFactor = objectiveScale;
  state.point.mu = point.mu;
  arithmetic.assign(state.w, Float64Array.from(w));
  for (const block of ["x", "s", "y"] as const) {
    arithmetic.assign(state.point[block], Float64Array.from(point[block]));
  }
  arithmetic.evaluate(state.point);
  differentiate(state, state.point);
  measure(state, state.point);
  restartFilter(state);
  formSystem(state, eta);
  state.system.factor((state.delta = delta));
  return state;
}

/** The state's current point, in the frame of the one that it began at. */
export function reached({ arithmetic, point }: State<unknown>, from: Point): Point {
  return new Point(from.frame, { ...copyOf(arithmetic, point), mu: point.mu }, from.where);
}

/** The first, the middle and the last of a list, for checks that are too costly for all of it. */
export function threeOf<T>(list: readonly T[]): T[] {
  const places = new Set([0, list.length >> 1, list.length - 1]);
  return list.filter((_, k) => places.has(k));
}

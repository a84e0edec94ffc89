import { type Ending, startStep, type Step } from "../../method/method.ts";
import { moveTo } from "../start-point.ts";
import type { State } from "../state.ts";
import {
  balancedStart,
  firstShares,
  narrowShares,
  type Shares,
  usualShares,
  wideShares,
  worstViolation,
} from "./balanced-start.ts";
import { directions, displaced } from "./repair-start.ts";
import { restorePoint, type SavedPoint, savePoint } from "./saved-point.ts";
import { scaleProblem } from "./scaling.ts";
import { warmStart } from "./warm-start.ts";

/** The fresh starts of one solve. Each kind is tried once. */
export class Restarts<V> {
  private readonly state: State<V>;
  private readonly x: Float64Array;
  private readonly untried: Shares[];
  private hasStartedInPlace = false;
  private used = 0;
  /** The last point with a certificate of infeasibility that a later start put in doubt. */
  private certified: SavedPoint<V> | undefined;

  /** The current point is the start. */
  constructor(state: State<V>) {
    this.state = state;
    this.x = state.notes.origin;
    const first = firstShares(state.arithmetic.form);
    this.untried = [narrowShares, usualShares, wideShares].filter((shares) => shares !== first);
    state.notes.mayGiveUp = state.options.restarts > 0 && state.arithmetic.form.firstBound > 0;
  }

  /** Starts again, if this ending leaves reason to and a kind of start is left. */
  after(ending: Ending): Step | undefined {
    if (this.used >= this.state.options.restarts) return undefined;
    const note =
      ending.status === "infeasible"
        ? this.afterInfeasible()
        : (this.inPlace() ?? this.fromStart());
    if (note) this.used++;
    this.state.notes.mayGiveUp &&=
      this.used < this.state.options.restarts && this.untried.length > 0;
    return note ? { ...startStep, note } : undefined;
  }

  /** The final ending: if the later starts only failed, an earlier certificate stands. */
  settle(ending: Ending): Ending {
    if (ending.status !== "numerical-failure" || !this.certified) return ending;
    restorePoint(this.state, this.certified);
    return { status: "infeasible" };
  }

  /** Only a certificate with a nonlinear row is in doubt. */
  private afterInfeasible(): string | undefined {
    const { state } = this;
    if (!restsOnNonlinearRow(state)) return undefined;
    this.certified = savePoint(state);
    const better = lessViolatingNeighbour(state, this.certified);
    return better && startAt(state, better, usualShares)
      ? "again, from a less violating point"
      : undefined;
  }

  /** A run that failed when nearly feasible has mostly met rounding, which a new w cures. */
  private inPlace(): string | undefined {
    const { state } = this;
    const { arithmetic, point, scratch } = state;
    if (this.hasStartedInPlace || !(worstViolation(state) < 1e-4)) return undefined;
    this.hasStartedInPlace = true;
    const x = arithmetic.numbers(point.x).slice();
    const before = arithmetic.form.objectiveFactor;
    arithmetic.netMultipliers(scratch.net, point.y);
    scaleProblem(state, x);
    const net = arithmetic
      .numbers(scratch.net)
      .map((y) => (y * arithmetic.form.objectiveFactor) / before);
    return warmStart(state, x, net) ? "again, in place" : undefined;
  }

  private fromStart(): string | undefined {
    const shares = this.untried.shift();
    if (!shares || this.state.arithmetic.form.firstBound === 0) return undefined;
    return startAt(this.state, this.x, shares) ? "again, with another shift" : undefined;
  }
}

export function startAt<V>(state: State<V>, x: Float64Array, shares: Shares): boolean {
  scaleProblem(state, x);
  if (!moveTo(state.context, x)) return false;
  balancedStart(state, shares);
  return true;
}

function restsOnNonlinearRow<V>({ arithmetic, context, point }: State<V>): boolean {
  const claim = context.outcomes.certify("infeasible", point);
  if (claim?.status !== "infeasible") return false;
  const { rows } = claim.certificate;
  return rows.some(
    ({ kind, index, weight }) =>
      kind === "constraint" && !arithmetic.probe.isLinear[index] && weight > 1e-6 * rows[0].weight,
  );
}

/** At an inflection, such as x³ ≥ 1 has at 0, no derivative shows the way that a few values do. */
function lessViolatingNeighbour<V>(
  state: State<V>,
  saved: SavedPoint<V>,
): Float64Array | undefined {
  const x = state.arithmetic.numbers(saved.x);
  let least = 0.5 * worstViolation(state);
  let best: Float64Array | undefined;
  for (const size of [0.3, 1, 3]) {
    for (const direction of directions) {
      const neighbour = displaced(state, x, size, direction);
      if (!moveTo(state.context, neighbour) || worstViolation(state) >= least) continue;
      [best, least] = [neighbour, worstViolation(state)];
    }
  }
  restorePoint(state, saved);
  return best;
}

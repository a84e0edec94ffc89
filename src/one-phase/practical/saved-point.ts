import { differentiate, measure } from "../measure.ts";
import type { State } from "../state.ts";

/** An iterate to come back to, with the scaling and the shift that it had. */
export interface SavedPoint<V> {
  readonly mu: number;
  readonly x: V;
  readonly y: V;
  readonly w: V;
  readonly factor: Float64Array;
  readonly objectiveFactor: number;
}

/** A copy of the current iterate, in the vectors of `old` if there is one. */
export function savePoint<V>(
  { arithmetic, point, w }: State<V>,
  old?: SavedPoint<V>,
): SavedPoint<V> {
  const { n, m, factor, objectiveFactor } = arithmetic.form;
  const copyOf = (v: V, length: number, out = arithmetic.vector(length)): V => {
    arithmetic.copy(out, v);
    return out;
  };
  const savedFactor = old?.factor ?? new Float64Array(m);
  savedFactor.set(factor);
  return {
    mu: point.mu,
    x: copyOf(point.x, n, old?.x),
    y: copyOf(point.y, m, old?.y),
    w: copyOf(w, m, old?.w),
    factor: savedFactor,
    objectiveFactor,
  };
}

export function restorePoint<V>(state: State<V>, saved: SavedPoint<V>): void {
  const { arithmetic, point, w } = state;
  arithmetic.form.factor.set(saved.factor);
  arithmetic.form.objectiveFactor = saved.objectiveFactor;
  point.mu = saved.mu;
  arithmetic.copy(point.x, saved.x);
  arithmetic.copy(point.y, saved.y);
  arithmetic.copy(w, saved.w);
  arithmetic.evaluate(point);
  arithmetic.combine(point.s, point.mu, w, -1, point.a);
  differentiate(state, point);
  measure(state, point);
}

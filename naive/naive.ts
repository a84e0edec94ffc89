import { InputError } from "../src/input-error.ts";
import {
  type Context,
  type Ending,
  NumericalFailure,
  startStep,
  type Step,
} from "../src/method/method.ts";
import {
  describeUndefined,
  givenStart,
  moveTo,
  pushIntoBounds,
} from "../src/one-phase/start-point.ts";
import { algorithm4, type Oracle } from "./algorithm-4.ts";
import { newtonOracle } from "./newton-oracle.ts";
import { denseSolver, sparseSolver } from "./newton-solvers.ts";
import { type NaiveOptions, ShiftedBarrier } from "./shifted-barrier.ts";

/** The most variables for which the default oracle uses dense matrices. */
const largestDense = 200;

/** The method `naive`: a start, and then Algorithm 4. */
export function* naive<V>(
  context: Context<V, NaiveOptions>,
  oracle: Oracle<V> = defaultOracle(context),
): Generator<Step, Ending, void> {
  const psi = new ShiftedBarrier(context);
  startX(context);
  psi.point.mu = startMu(context);
  psi.setSlacksAndDuals(psi.point);
  yield startStep;
  return yield* algorithm4(psi, oracle);
}

/** Newton's method on ml-matrix, unless the problem is large or the precision extended. */
function defaultOracle<V>({ arithmetic, options }: Context<V, NaiveOptions>): Oracle<V> {
  const isDense = options.digits === 0 && arithmetic.form.n <= largestDense;
  return newtonOracle(isDense ? denseSolver : sparseSolver);
}

/** x⁰ is the given start; or, if a function is undefined there, the same pushed inside the bounds. */
function startX<V>(context: Context<V, NaiveOptions>): void {
  const x = givenStart(context);
  if (moveTo(context, x)) return;
  pushIntoBounds(context.arithmetic.form, x, 0.01);
  if (!moveTo(context, x)) throw new NumericalFailure(describeUndefined(context, x));
}

/** μ⁰ with a(x⁰) < μ⁰e: the caller's, or else max(1, 2 maxᵢ aᵢ(x⁰)). */
function startMu<V>({ arithmetic, point, start }: Context<V, NaiveOptions>): number {
  const { w = 1 } = start;
  if (typeof w === "number" ? w !== 1 : Array.from(w).some((entry) => entry !== 1)) {
    throw new InputError("Algorithm 4 shifts every row alike, so start.w must be 1 or left out.");
  }
  const violation = arithmetic.numbers(point.a).reduce((most, next) => Math.max(most, next), 0);
  const { mu = Math.max(1, 2 * violation) } = start;
  if (mu > violation) return mu;
  throw new InputError(`Algorithm 4 needs start.mu above the start's violation, ${violation}.`);
}

import { domainConditions } from "../../expression/domain.ts";
import type { Context } from "../../method/method.ts";
import type { FormulaBody, Model } from "../../problem/model.ts";
import { attempt } from "../attempt.ts";
import { moveTo } from "../start-point.ts";
import { createState, type OnePhaseOptions } from "../state.ts";
import { balancedStart, usualShares } from "./balanced-start.ts";

/** Each round reaches one level further into nested functions such as log(log(x)). */
const rounds = 8;

/**
 * A point where the argument of every logarithm, root and the like is inside its domain. The
 * conditions are the constraints of an auxiliary problem with no objective, for which Algorithm 1
 * runs until they hold strictly. Undefined if it finds none, or the functions are callbacks.
 */
export function enterDomain<V>(
  context: Context<V, OnePhaseOptions>,
  x: Float64Array,
): Float64Array | undefined {
  const { form } = context.arithmetic;
  const { model } = form;
  if (model.body.kind !== "formulas") return undefined;
  for (let round = 0; round < rounds; round++) {
    const auxiliary = domainModel(model, model.body, form.expand(x));
    if (!auxiliary) return x;
    const inside = findInterior(context.auxiliary(auxiliary), x);
    if (!inside) return undefined;
    x = inside;
  }
  return x;
}

/** The conditions that can be evaluated at x, as a problem; undefined if they all hold. */
function domainModel(model: Model, body: FormulaBody, x: Float64Array): Model | undefined {
  const conditions = domainConditions(body, x);
  if (conditions.every(({ holds }) => holds)) return undefined;
  const rows = conditions.length + 1;
  return {
    sense: "minimize",
    variables: model.variables,
    constraints: {
      lower: Float64Array.from(conditions, ({ lower }) => lower),
      upper: Float64Array.from(conditions, ({ upper }) => upper),
    },
    start: x,
    body: {
      kind: "formulas",
      graph: body.graph,
      roots: Int32Array.from([...conditions.map(({ node }) => node), -1]),
      linear: {
        rows,
        columns: x.length,
        start: new Int32Array(rows + 1),
        column: new Int32Array(0),
        value: new Float64Array(0),
      },
    },
  };
}

function findInterior<V>(
  context: Context<V, OnePhaseOptions>,
  x: Float64Array,
): Float64Array | undefined {
  // With no objective every feasible point is optimal, so a tiny tolerance keeps the run going inwards.
  const state = createState({
    ...context,
    options: { ...context.options, tolerance: 1e-300, stoppingRule: "paper" as const },
  });
  const { arithmetic } = state;
  if (!moveTo(state.context, x)) return undefined;
  balancedStart(state, usualShares);
  const last = context.iterations + 100;
  for (const step of attempt(state)) {
    context.checkpoint();
    if (step.accepted && arithmetic.numbers(state.point.a).every((a) => a < 0)) {
      return arithmetic.numbers(state.point.x).slice();
    }
    if (context.iterations > last) break;
  }
  return undefined;
}

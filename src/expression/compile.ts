import { resident } from "../linear/heap.ts";
import { type Pattern, residentPattern } from "../linear/sparse.ts";
import type { Source } from "./derivatives/source.ts";
import type { Checkpoint } from "./derivatives/tape.ts";
import type { Formulas, Functions } from "./functions.ts";
import {
  computeGradients,
  computeHessian,
  computeValues,
  placeSource,
  planDerivatives,
} from "./numeric.generated.ts";
import type { Plan } from "./numeric/plan.ts";

/**
 * Prepares the values and exact sparse derivatives of formulas; docs/derivatives.md tells how.
 * `checkpoint` is called often during a long set-up, and may throw to end it.
 */
export function compile(formulas: Formulas, settings?: { checkpoint?: () => void }): Functions {
  return new CompiledFunctions(formulas, settings?.checkpoint ?? carryOn);
}

function carryOn(): void {}

export class CompiledFunctions implements Functions {
  readonly jacobianPattern: Pattern;
  readonly hessianPattern: Pattern;
  readonly isLinear: Uint8Array;
  private readonly plan: Plan;

  constructor(formulas: Formulas, checkpoint: Checkpoint) {
    const planned = planDerivatives(sourceOf(formulas), checkpoint);
    this.plan = planned.plan;
    this.jacobianPattern = planned.jacobianPattern;
    this.hessianPattern = planned.hessianPattern;
    this.isLinear = planned.isLinear;
  }

  values(x: Float64Array, c: Float64Array): number {
    return computeValues(this.plan, x, c);
  }

  gradients(x: Float64Array, gradient: Float64Array, jacobian: Float64Array): void {
    computeGradients(this.plan, x, gradient, jacobian);
  }

  hessian(x: Float64Array, weight: number, y: Float64Array, hessian: Float64Array): void {
    computeHessian(this.plan, x, weight, y, hessian);
  }
}

export function sourceOf({ graph, roots, linear }: Formulas): Source {
  const { size, op, start, operand, value } = graph;
  return placeSource({
    op: resident(op.subarray(0, size)),
    start: resident(start.subarray(0, size + 1)),
    operand: resident(operand.subarray(0, start[size])),
    size,
    value: resident(value.subarray(0, size)),
    roots: resident(roots),
    linear: residentPattern(linear),
    linearValue: resident(linear.value),
  });
}

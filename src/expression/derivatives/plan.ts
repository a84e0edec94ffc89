import { type Bytes, bytes, reals } from "../../linear/numeric/arrays.ts";
import type { Pattern } from "../../linear/numeric/patterns.ts";
import { isAffineRoot } from "../numeric/batch.ts";
import type { Plan } from "../numeric/plan.ts";
import { assembleHessian, assembleJacobian } from "./assembly.ts";
import { divideIntoParts } from "./parts.ts";
import { record } from "./record.ts";
import type { Source } from "./source.ts";
import type { Checkpoint } from "./tape.ts";

/** A plan, with the fields of `Functions` that describe it. */
export interface Planned {
  readonly plan: Plan;
  readonly jacobianPattern: Pattern;
  readonly hessianPattern: Pattern;
  readonly isLinear: Bytes;
}

/** The whole set-up: record, divide into parts, plan each, and assemble. */
export function planDerivatives(source: Source, checkpoint: Checkpoint): Planned {
  const { rows, columns } = source.linear;
  const { constant, linear, products, batches, parts } = divideIntoParts(
    record(source, checkpoint),
    checkpoint,
  );
  const first = assembleJacobian(source.linear, source.linearValue, linear, parts, checkpoint);
  const second = assembleHessian(columns, parts, checkpoint);
  const isAffine = products.count === 0 && batches.length === 0;
  const plan: Plan = {
    constant,
    pattern: first.pattern,
    linear: first.constant,
    products,
    batches,
    jacobianPlaces: first.places,
    hessianPlaces: second.places,
    hessianEntries: second.pattern.column.length,
    held: reals(batches.length > 0 ? columns : 0),
    byRow: reals(rows),
    entries: reals(isAffine ? 0 : first.constant.length),
  };
  return {
    plan,
    jacobianPattern: withoutLastRow(first.pattern),
    hessianPattern: second.pattern,
    isLinear: linearRows(plan),
  };
}

function withoutLastRow({ rows, columns, start, column }: Pattern): Pattern {
  const entries = start[rows - 1];
  return {
    rows: rows - 1,
    columns,
    start: start.subarray(0, rows),
    column: column.subarray(0, entries),
  };
}

/** 1 for each row that no part makes nonlinear. */
function linearRows({ pattern, products, batches }: Plan): Bytes {
  const isLinear = bytes(pattern.rows).fill(1);
  for (let t = 0; t < products.count; t++) isLinear[products.rows[t]] = 0;
  for (let k = 0; k < batches.length; k++) {
    const batch = batches[k];
    const { rows, count } = batch;
    for (let i = 0; i < batch.roots.length; i++) {
      if (isAffineRoot(batch, i)) continue;
      for (let p = i * count; p < (i + 1) * count; p++) isLinear[rows[p]] = 0;
    }
  }
  return isLinear;
}

import type { Bytes, Int, Real, Reals } from "../../linear/numeric/arrays.ts";
import { addProducts, type Layout, type Memory, setProducts } from "./memory.ts";
import { Degree, Op } from "./op.ts";
import { evaluate, isBranch, type Nodes, takenEdge } from "./operations.ts";
import { differentiate, differentiateBase, hasComputedPartials, secondCount } from "./partials.ts";

/** Fills in the value of every node of a tape. A sum's coefficients are in its partials' slots. */
export function evaluateTape(nodes: Nodes, layout: Layout, memory: Memory): void {
  if (memory.width === 1) evaluateSingle(nodes, layout, memory.values);
  else evaluateLanes(nodes, layout, memory);
}

function evaluateSingle(nodes: Nodes, layout: Layout, values: Reals): void {
  const { one, firsts } = layout;
  const { op, start, operand } = nodes;
  for (let k = one + 1; k < firsts; k++) {
    let e = start[k];
    if (op[k] === Op.sum) {
      let value: Real = 0;
      for (const end = start[k + 1]; e < end; e++) value += values[firsts + e] * values[operand[e]];
      values[k] = value;
    } else if (op[k] === Op.multiply) {
      values[k] = values[operand[e]] * values[operand[e + 1]];
    } else {
      evaluate(nodes, values, k);
    }
  }
}

function evaluateLanes(nodes: Nodes, layout: Layout, memory: Memory): void {
  const { one, firsts } = layout;
  const { op, start, operand } = nodes;
  const { values, width, lanes } = memory;
  for (let k = one + 1; k < firsts; k++) {
    let e = start[k];
    if (op[k] === Op.sum) {
      for (values.fill(0, k * width, k * width + lanes); e < start[k + 1]; e++) {
        addProducts(values, k * width, (firsts + e) * width, operand[e] * width, lanes);
      }
    } else if (op[k] === Op.multiply) {
      setProducts(values, k * width, operand[e] * width, operand[e + 1] * width, lanes);
    } else {
      evaluate(nodes, values, k, width, lanes);
    }
  }
}

/** Fills in the partials that vary with x, given the values, and marks the branches not taken. */
export function differentiateTape(
  nodes: Nodes,
  layout: Layout,
  degree: Bytes,
  memory: Memory,
): void {
  const { one, firsts, seconds } = layout;
  const { start, operand } = nodes;
  for (let k = one + 1, second = seconds; k < firsts; k++) {
    const op = nodes.op[k];
    if (op === Op.sum || op === Op.multiply) continue;
    const first = firsts + start[k];
    if (op === Op.power && degree[operand[start[k] + 1]] === Degree.constant) {
      differentiateConstantPower(nodes, memory, k, first, second);
    } else if (hasComputedPartials(op)) {
      differentiate(nodes, memory.values, k, first, second, memory.width, memory.lanes);
    } else if (isBranch(op)) {
      markBranch(nodes, memory, k, firsts);
    }
    second += secondCount(op);
  }
}

function differentiateConstantPower(
  nodes: Nodes,
  memory: Memory,
  k: Int,
  first: Int,
  second: Int,
): void {
  const { start, operand } = nodes;
  const { values, width, lanes } = memory;
  const a = operand[start[k]] * width;
  const b = operand[start[k] + 1] * width;
  for (let l = 0; l < lanes; l++) {
    differentiateBase(values, k * width + l, a + l, b + l, first * width + l, second * width + l);
  }
}

function markBranch(nodes: Nodes, memory: Memory, k: Int, firsts: Int): void {
  const { values, absent, width } = memory;
  for (let l = 0; l < memory.lanes; l++) {
    const taken = takenEdge(nodes, values, k, width, l);
    const isDefined = !Number.isNaN(values[k * width + l]);
    for (let e = nodes.start[k]; e < nodes.start[k + 1]; e++) {
      const at = (firsts + e) * width + l;
      absent[at] = isDefined && e !== taken ? 1 : 0;
      values[at] = !isDefined ? NaN : e === taken ? 1 : 0;
    }
  }
}

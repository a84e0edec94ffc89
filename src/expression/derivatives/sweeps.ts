import { Op } from "../graph.ts";
import { addProducts, type Memory, setProducts } from "./memory.ts";
import { evaluate, isBranch, type Nodes, takenEdge } from "./operations.ts";
import { differentiate, differentiateBase, hasComputedPartials, secondCount } from "./partials.ts";
import { Degree, type Layout } from "./structure.ts";

/** Fills in the value of every node of a tape. A sum's coefficients are in its partials' slots. */
export function evaluateTape(nodes: Nodes, layout: Layout, memory: Memory): void {
  if (memory.width === 1) evaluateSingle(nodes, layout, memory.values);
  else evaluateLanes(nodes, layout, memory);
}

function evaluateSingle(nodes: Nodes, { one, firsts }: Layout, values: Float64Array): void {
  const { op, start, operand } = nodes;
  const { sum, multiply } = Op;
  for (let k = one + 1; k < firsts; k++) {
    let e = start[k];
    if (op[k] === sum) {
      let value = 0;
      for (const end = start[k + 1]; e < end; e++) value += values[firsts + e] * values[operand[e]];
      values[k] = value;
    } else if (op[k] === multiply) {
      values[k] = values[operand[e]] * values[operand[e + 1]];
    } else {
      evaluate(nodes, values, k);
    }
  }
}

function evaluateLanes(nodes: Nodes, { one, firsts }: Layout, memory: Memory): void {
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
  { one, firsts, seconds }: Layout,
  degree: Uint8Array,
  memory: Memory,
): void {
  const { start, operand } = nodes;
  const { sum, multiply } = Op;
  for (let k = one + 1, second = seconds; k < firsts; k++) {
    const op = nodes.op[k];
    if (op === sum || op === multiply) continue;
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
  { start, operand }: Nodes,
  { values, width, lanes }: Memory,
  k: number,
  first: number,
  second: number,
): void {
  const a = operand[start[k]] * width;
  const b = operand[start[k] + 1] * width;
  for (let l = 0; l < lanes; l++) {
    differentiateBase(values, k * width + l, a + l, b + l, first * width + l, second * width + l);
  }
}

function markBranch(nodes: Nodes, memory: Memory, k: number, firsts: number): void {
  const { values, absent, width } = memory;
  for (let l = 0; l < memory.lanes; l++) {
    const taken = takenEdge(nodes, values, k, width, l);
    const isDefined = !Number.isNaN(values[k * width + l]);
    for (let e = nodes.start[k]; e < nodes.start[k + 1]; e++) {
      const at = (firsts + e) * width + l;
      absent[at] = isDefined && e !== taken ? 1 : 0;
      values[at] = isDefined ? Number(e === taken) : NaN;
    }
  }
}

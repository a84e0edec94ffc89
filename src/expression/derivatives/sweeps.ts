import { Op } from "../graph.ts";
import { evaluate, isBranch, type Nodes, takenEdge } from "./operations.ts";
import { differentiate, differentiateBase, hasComputedPartials, secondCount } from "./partials.ts";
import { Degree, type Layout } from "./structure.ts";

/** Fills in the value of every node of a tape, given the variables. */
export function evaluateTape(nodes: Nodes, { one, firsts }: Layout, memory: Float64Array): void {
  const { op, start, operand } = nodes;
  const { sum, multiply } = Op;
  for (let k = one + 1; k < firsts; k++) {
    let e = start[k];
    if (op[k] === sum) {
      // A sum's partials are its coefficients.
      let value = 0;
      for (const end = start[k + 1]; e < end; e++) value += memory[firsts + e] * memory[operand[e]];
      memory[k] = value;
    } else if (op[k] === multiply) {
      memory[k] = memory[operand[e]] * memory[operand[e + 1]];
    } else {
      evaluate(nodes, memory, k);
    }
  }
}

/** Fills in the partials that vary with x, given the values, and marks the branches not taken. */
export function differentiateTape(
  nodes: Nodes,
  { one, firsts, seconds }: Layout,
  degree: Uint8Array,
  memory: Float64Array,
  absent: Uint8Array,
): void {
  const { start, operand } = nodes;
  const { sum, multiply } = Op;
  for (let k = one + 1, second = seconds; k < firsts; k++) {
    const op = nodes.op[k];
    if (op === sum || op === multiply) continue;
    const first = start[k];
    if (op === Op.power && degree[operand[first + 1]] === Degree.constant) {
      differentiateBase(memory, k, operand[first], operand[first + 1], firsts + first, second);
    } else if (hasComputedPartials(op)) {
      differentiate(nodes, memory, k, firsts + first, second);
    } else if (isBranch(op)) {
      const taken = takenEdge(nodes, memory, k);
      const isDefined = !Number.isNaN(memory[k]);
      for (let e = first; e < start[k + 1]; e++) {
        absent[firsts + e] = isDefined && e !== taken ? 1 : 0;
        memory[firsts + e] = isDefined ? Number(e === taken) : NaN;
      }
    }
    second += secondCount(op);
  }
}

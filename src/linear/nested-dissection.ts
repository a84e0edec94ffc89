import { type Adjacency, denseDegree } from "./symbolic/adjacency.ts";
import { SEPARATOR } from "./bisection.ts";
import { minimumDegree } from "./symbolic/minimum-degree.ts";
import type { Pacer } from "./pacer.ts";
import { separate } from "./separator.ts";

/** Nearly all the work lies in the first few separators, so parts below these go to minimum degree. */
const SMALLEST_PART = 200;
const SMALLEST_SHARE = 1 / 40;

const OUTSIDE = -1;

/** An order that puts a separator after the two parts that it leaves, and so on in each part. */
export function nestedDissection(graph: Adjacency, pacer: Pacer): Int32Array {
  const { size, start } = graph;
  const order = new Int32Array(size);
  const side = new Uint8Array(size);
  const dense = denseDegree(size);
  for (let i = 0; i < size; i++) {
    order[i] = i;
    if (start[i + 1] - start[i] > dense) side[i] = SEPARATOR;
  }
  const local = new Int32Array(size).fill(OUTSIDE);
  const smallest = Math.max(SMALLEST_PART, SMALLEST_SHARE * size);
  // Each part is a view of `order`, to be rearranged in place.
  const parts = [splitBySide(order, side)[0]];
  for (let part = parts.pop(); part; part = parts.pop()) {
    if (part.length > smallest) {
      const halves = splitBySide(part, separate(subgraph(graph, part, local, pacer), pacer));
      // A lopsided cut means that there is no good separator, and could make the depth linear.
      if (Math.min(halves[0].length, halves[1].length) > part.length / 20) {
        parts.push(...halves);
        continue;
      }
    }
    const nodes = withHalo(graph, part, local);
    const best = minimumDegree(
      subgraph(graph, nodes, local, pacer, part.length),
      pacer,
      part.length,
    );
    for (let k = 0; k < part.length; k++) part[k] = nodes[best[k]];
  }
  return order;
}

/** Sorts `nodes` by side, and returns views of the two parts. */
function splitBySide(nodes: Int32Array, side: Uint8Array): Int32Array[] {
  const next = [0, 0, 0];
  for (let k = 0; k < nodes.length; k++) for (let s = side[k]; s < SEPARATOR; s++) next[s + 1]++;
  const parts = [nodes.subarray(0, next[1]), nodes.subarray(next[1], next[SEPARATOR])];
  const unsorted = nodes.slice();
  for (let k = 0; k < nodes.length; k++) nodes[next[side[k]]++] = unsorted[k];
  return parts;
}

/** The nodes of `part`, then their neighbours outside it. */
function withHalo(
  { start, neighbour }: Adjacency,
  part: Int32Array,
  local: Int32Array,
): Int32Array {
  const nodes = Array.from(part);
  for (const i of part) local[i] = 0;
  for (const i of part) {
    for (let p = start[i], end = start[i + 1]; p < end; p++) {
      if (local[neighbour[p]] === OUTSIDE) local[neighbour[p]] = nodes.push(neighbour[p]);
    }
  }
  for (const i of nodes) local[i] = OUTSIDE;
  return Int32Array.from(nodes);
}

/**
 * The graph on `nodes`, of the edges that touch the first `inner` of them. `local` is workspace,
 * all OUTSIDE before and after.
 */
function subgraph(
  graph: Adjacency,
  nodes: Int32Array,
  local: Int32Array,
  pacer: Pacer,
  inner = nodes.length,
): Adjacency {
  const size = nodes.length;
  let room = 0;
  for (let k = 0; k < size; k++) {
    local[nodes[k]] = k;
    room += graph.start[nodes[k] + 1] - graph.start[nodes[k]];
  }
  const start = new Int32Array(size + 1);
  const neighbour = new Int32Array(room);
  for (let k = 0, edges = 0; k < size; k++) {
    const from = graph.start[nodes[k]];
    const to = graph.start[nodes[k] + 1];
    for (let p = from; p < to; p++) {
      const j = local[graph.neighbour[p]];
      if (j !== OUTSIDE && (k < inner || j < inner)) neighbour[edges++] = j;
    }
    start[k + 1] = edges;
    pacer.visit(to - from);
  }
  for (let k = 0; k < size; k++) local[nodes[k]] = OUTSIDE;
  return { size, start, neighbour };
}

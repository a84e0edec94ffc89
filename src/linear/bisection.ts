import type { WeightedGraph } from "./coarsening.ts";
import { GainQueue } from "./gain-queue.ts";
import type { Pacer } from "./pacer.ts";

/** The side of a node in the separator. The two parts are the sides 0 and 1. */
export const SEPARATOR = 2;

/** No part may grow beyond this share of the graph. */
const LARGEST_SHARE = 0.7;
const MOST_PASSES = 12;
/** A pass ends after at most this many moves that bring no new best. */
const PATIENCE = 300;

/** Two parts of a graph with no edge between them, and the separator that is left. */
export class Bisection {
  readonly side: Uint8Array;
  private readonly graph: WeightedGraph;
  private readonly weight = new Int32Array(3);
  private readonly queue: GainQueue;
  /** The nodes that have changed side since the best state of this pass, in order. */
  private readonly changed: number[] = [];
  private readonly pacer: Pacer;

  constructor(graph: WeightedGraph, side: Uint8Array, pacer: Pacer) {
    this.graph = graph;
    this.side = side;
    this.pacer = pacer;
    this.queue = new GainQueue(graph.size);
    for (let i = 0; i < graph.size; i++) this.weight[side[i]] += graph.nodeWeight[i];
  }

  /** The separator's weight over the geometric mean of the parts': small and central is best. */
  get cost(): number {
    const { weight } = this;
    return (weight[SEPARATOR] + 1) / Math.sqrt((weight[0] + 0.1) * (weight[1] + 0.1));
  }

  /** Lowers the cost by passes in the manner of Fiduccia and Mattheyses, to each side in turn. */
  refine(): this {
    let to = this.weight[0] < this.weight[1] ? 0 : 1;
    for (let pass = 0, failures = 0; pass < MOST_PASSES && failures < 2; pass++, to = 1 - to) {
      failures = this.growSide(to) ? 0 : failures + 1;
    }
    return this;
  }

  /** Moves separator nodes to one side, greedily and uphill too, and keeps the best state met. */
  private growSide(to: number): boolean {
    const { side, weight, queue, changed, graph } = this;
    queue.clear();
    for (let i = side.indexOf(SEPARATOR); i >= 0; i = side.indexOf(SEPARATOR, i + 1)) {
      this.enqueue(i, 1 - to);
    }
    const patience = Math.min(PATIENCE, 3 * queue.size);
    const largest = LARGEST_SHARE * (weight[0] + weight[1] + weight[SEPARATOR]);
    const initial = this.cost;
    let best = initial;
    for (let idle = 0; queue.size > 0 && idle < patience; idle++) {
      const i = queue.pop();
      if (weight[to] + graph.nodeWeight[i] > largest) break;
      this.move(i, to);
      if (this.cost >= best) continue;
      best = this.cost;
      idle = changed.length = 0;
    }
    // Nodes only ever go from the other part to the separator, and from there to `to`.
    for (let i = changed.pop(); i !== undefined; i = changed.pop()) {
      this.assign(i, side[i] === to ? SEPARATOR : 1 - to);
    }
    this.pacer.spend(graph.size);
    return best < initial;
  }

  /** Moves i out of the separator, and pulls into it the neighbours of i in the other part. */
  private move(i: number, to: number): void {
    const { side, queue, changed } = this;
    const { start, neighbour, nodeWeight } = this.graph;
    this.assign(i, to);
    changed.push(i);
    for (let p = start[i], end = start[i + 1]; p < end; p++) {
      const j = neighbour[p];
      if (side[j] !== 1 - to) continue;
      this.assign(j, SEPARATOR);
      changed.push(j);
      for (let q = start[j], last = start[j + 1]; q < last; q++) {
        if (side[neighbour[q]] === SEPARATOR) queue.raise(neighbour[q], nodeWeight[j]);
      }
      this.enqueue(j, 1 - to);
    }
  }

  /** The gain of moving i is its weight, less that of its neighbours in the `other` part. */
  private enqueue(i: number, other: number): void {
    const { side } = this;
    const { start, neighbour, nodeWeight } = this.graph;
    let gain = nodeWeight[i];
    for (let p = start[i], end = start[i + 1]; p < end; p++) {
      if (side[neighbour[p]] === other) gain -= nodeWeight[neighbour[p]];
    }
    this.queue.push(i, gain);
    this.pacer.visit(2 * (start[i + 1] - start[i]));
  }

  private assign(i: number, to: number): void {
    this.weight[this.side[i]] -= this.graph.nodeWeight[i];
    this.weight[(this.side[i] = to)] += this.graph.nodeWeight[i];
  }
}

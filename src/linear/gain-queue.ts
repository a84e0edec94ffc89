const ABSENT = -1;

/** A binary heap of nodes, largest gain first. Gains can only be raised. */
export class GainQueue {
  size = 0;
  private readonly heap: Int32Array;
  private readonly place: Int32Array;
  private readonly gain: Int32Array;

  constructor(nodes: number) {
    this.heap = new Int32Array(nodes);
    this.place = new Int32Array(nodes).fill(ABSENT);
    this.gain = new Int32Array(nodes);
  }

  clear(): void {
    while (this.size > 0) this.place[this.heap[--this.size]] = ABSENT;
  }

  push(node: number, gain: number): void {
    this.gain[node] = gain;
    this.siftUp(node, this.size++);
  }

  /** Adds to the gain of a node, if it is in the queue. */
  raise(node: number, amount: number): void {
    if (this.place[node] === ABSENT) return;
    this.gain[node] += amount;
    this.siftUp(node, this.place[node]);
  }

  pop(): number {
    const { heap, place, gain } = this;
    const top = heap[0];
    const size = --this.size;
    // The hole sinks to a leaf, and the last node rises from there.
    let hole = 0;
    for (let child = 1; child < size; hole = child, child = 2 * child + 1) {
      if (child + 1 < size && gain[heap[child + 1]] > gain[heap[child]]) child++;
      place[(heap[hole] = heap[child])] = hole;
    }
    this.siftUp(heap[size], hole);
    place[top] = ABSENT;
    return top;
  }

  /** Among equal gains the latest goes first, which keeps a run of moves in one place. */
  private siftUp(node: number, from: number): void {
    const { heap, place, gain } = this;
    let hole = from;
    for (; hole > 0 && gain[heap[(hole - 1) >> 1]] <= gain[node]; hole = (hole - 1) >> 1) {
      place[(heap[hole] = heap[(hole - 1) >> 1])] = hole;
    }
    place[(heap[hole] = node)] = hole;
  }
}

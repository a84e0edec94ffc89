import { type Int, type Ints, ints, toInt, toReal } from "../numeric/arrays.ts";
import { type Adjacency, denseDegree, isSatellite } from "./adjacency.ts";
import type { Pacer } from "../pacer.ts";

const NONE = -1;
/** The value of `visited` for an element that a later one has absorbed. */
const ABSORBED = -1;

/**
 * A fill-reducing order of the nodes, after Amestoy, Davis and Duff, "An approximate minimum degree
 * ordering algorithm", with pivots chosen by the fill that their degrees imply. Dense nodes come
 * last. Nodes from `free` on are a halo: they count in the others' degrees, but are not ordered.
 */
export function minimumDegree(graph: Adjacency, pacer: Pacer, free: Int = graph.size): Ints {
  const quotient = new QuotientGraph(graph, free);
  quotient.begin(graph, pacer);
  return quotient.eliminateAll(pacer);
}

/**
 * The graph during elimination. An eliminated node becomes an element, which stands for the clique
 * of the variables in its list. A variable's list holds its elements, then the variables that it
 * still touches directly. Variables with equal lists merge into one, of their summed weight.
 */
class QuotientGraph {
  private readonly size: Int;
  private readonly free: Int;
  private readonly list: Ints;
  private listEnd: Int;
  private readonly first: Ints;
  private readonly length: Ints;
  private readonly elementCount: Ints;
  /** Zero once a variable is gone; negated while it belongs to the newest element. */
  private readonly weight: Ints;
  /** Of a variable, a bound on the weight of its neighbours; of an element, that of its list. */
  private readonly degree: Ints;
  /** The weight of an element's variables outside the newest element, if `visited` is current. */
  private readonly outside: Ints;
  private readonly visited: Ints;
  private visit: Int = 0;
  /**
   * Variables by score, in doubly linked lists whose heads have ~score as `previous`. Those of the
   * newest element are chained by hash instead.
   */
  private readonly byScore: Ints;
  private readonly byHash: Ints;
  private readonly next: Ints;
  private readonly previous: Ints;
  private leastScore: Int = 0;
  /** The nodes that a variable stands for, as a ring. */
  private readonly nextMember: Ints;
  private readonly order: Ints;
  private ordered: Int = 0;
  private denseFrom: Int;

  constructor({ size, start, neighbour }: Adjacency, free: Int) {
    this.size = size;
    this.free = this.denseFrom = free;
    this.listEnd = start[size];
    this.list = ints(this.listEnd + (this.listEnd >> 1) + 2 * size);
    this.list.set(neighbour.subarray(0, this.listEnd));
    this.first = start.slice(0, size);
    this.length = ints(size);
    this.elementCount = ints(size);
    this.weight = ints(size).fill(1);
    this.degree = ints(size);
    this.outside = ints(size);
    this.visited = ints(size);
    this.byScore = ints(2 * size + 1).fill(NONE);
    this.byHash = ints(size).fill(NONE);
    this.next = ints(size);
    this.previous = ints(size);
    this.nextMember = ints(size);
    this.order = ints(free);
  }

  /** Sets the dense nodes aside, eliminates all satellites at once, and files the other nodes. */
  begin(graph: Adjacency, pacer: Pacer): void {
    const { size, free, length, degree, weight } = this;
    const dense = denseDegree(size);
    for (let i = 0; i < size; i++) {
      this.nextMember[i] = i;
      length[i] = degree[i] = graph.start[i + 1] - graph.start[i];
      pacer.visit(length[i]);
      if (i >= free) continue;
      if (length[i] > dense) {
        weight[i] = length[i] = 0;
        this.order[--this.denseFrom] = i;
      } else if (isSatellite(graph, i, dense)) this.emit(i);
    }
    for (let k = 0; k < this.ordered; k++) this.adoptElement(this.order[k]);
    for (let i = 0; i < size; i++) {
      if (weight[i] === 0) continue;
      if (this.elementCount[i] > 0) pacer.spend(this.recount(i));
      this.enlist(i, 0);
    }
  }

  /** Leaves only variables in the list of a satellite, and counts it among their elements. */
  private adoptElement(element: Int): void {
    const { list, first, length } = this;
    let kept = first[element];
    for (let p = kept, end = p + length[element]; p < end; p++) {
      if (this.weight[list[p]] <= 0) continue;
      this.elementCount[list[p]]++;
      list[kept++] = list[p];
    }
    length[element] = this.degree[element] = kept - first[element];
  }

  /** Moves the satellites to the head of the list of i and finds its degree. Returns the work. */
  private recount(i: Int): Int {
    const { list, first, length, weight, visited } = this;
    const visit = (visited[i] = ++this.visit);
    let degree = 0;
    let work = 0;
    for (let p = first[i], head = p, end = p + length[i]; p < end; p++) {
      const j = list[p];
      const isElement = weight[j] === 0 && length[j] > 0;
      const from = isElement ? first[j] : p;
      const to = isElement ? from + length[j] : p + 1;
      for (let q = from; q < to; q++) {
        if (visited[list[q]] !== visit) degree += weight[list[q]];
        visited[list[q]] = visit;
      }
      work += 2 * (to - from);
      if (!isElement) continue;
      list[p] = list[head];
      list[head++] = j;
    }
    this.degree[i] = degree;
    return work;
  }

  eliminateAll(pacer: Pacer): Ints {
    while (this.ordered < this.denseFrom) {
      while (this.byScore[this.leastScore] === NONE) this.leastScore++;
      const pivot = this.byScore[this.leastScore];
      this.delist(pivot);
      this.emit(pivot);
      this.formElement(pivot);
      const from = this.first[pivot];
      const to = this.listEnd;
      this.measureOutside(from, to);
      let work = 50;
      for (let p = from; p < to; p++) work += 8 * this.prune(this.list[p], pivot);
      if (to - from > 1) this.mergeTwins(from, to);
      this.finishElement(pivot, from, to);
      pacer.spend(work);
    }
    return this.order;
  }

  /**
   * Files i under the fill that its elimination would bring, given that `joined` of its neighbours
   * are a clique already. A heavy variable shares that fill among its nodes. The square root brings
   * the score back to the range of a degree.
   */
  private enlist(i: Int, joined: Int): void {
    if (i >= this.free) return;
    const degree = toReal(this.degree[i]);
    const fill =
      (degree * (degree - 1) - toReal(joined) * (joined - 1)) / Math.sqrt(this.weight[i]);
    const score = toInt(2 * Math.sqrt(fill));
    const head = this.byScore[score];
    this.next[i] = head;
    this.previous[i] = ~score;
    if (head !== NONE) this.previous[head] = i;
    this.byScore[score] = i;
    if (score < this.leastScore) this.leastScore = score;
  }

  private delist(i: Int): void {
    if (i >= this.free) return;
    const after = this.next[i];
    const before = this.previous[i];
    if (after !== NONE) this.previous[after] = before;
    if (before >= 0) this.next[before] = after;
    else this.byScore[~before] = after;
  }

  /** Gives the next places of the order to the nodes that variable i stands for. */
  private emit(i: Int): void {
    this.weight[i] = 0;
    let member = i;
    do {
      this.order[this.ordered++] = member;
      member = this.nextMember[member];
    } while (member !== i);
  }

  /** Makes the pivot an element: the union of its variables and of its elements, which it absorbs. */
  private formElement(pivot: Int): void {
    const { list, first, length } = this;
    if (this.listEnd + this.size > list.length) this.compact();
    const from = this.listEnd;
    const variablesFrom = first[pivot] + this.elementCount[pivot];
    for (let p = first[pivot]; p < variablesFrom; p++) {
      const element = list[p];
      this.collect(first[element], first[element] + length[element]);
      this.visited[element] = ABSORBED;
      length[element] = 0;
    }
    this.collect(variablesFrom, first[pivot] + length[pivot]);
    first[pivot] = from;
  }

  private collect(from: Int, to: Int): void {
    const { list, weight } = this;
    for (let p = from; p < to; p++) {
      const i = list[p];
      if (weight[i] <= 0) continue;
      weight[i] = -weight[i];
      list[this.listEnd++] = i;
      this.delist(i);
    }
  }

  /** Finds |Lₑ \ Lₚ| for every element e that meets the newest, p. */
  private measureOutside(from: Int, to: Int): void {
    const { list, first, elementCount, weight, degree, outside, visited } = this;
    const visit = ++this.visit;
    for (let p = from; p < to; p++) {
      const i = list[p];
      const negatedWeight = weight[i];
      for (let q = first[i], end = q + elementCount[i]; q < end; q++) {
        const element = list[q];
        const last = visited[element];
        if (last === visit) outside[element] += negatedWeight;
        else if (last !== ABSORBED) {
          visited[element] = visit;
          outside[element] = degree[element] + negatedWeight;
        }
      }
    }
  }

  /**
   * Drops from the list of i all that the pivot's element covers, bounds its degree outside that
   * element and files it by hash. With nothing outside, i is eliminated too, at no cost in fill.
   * Returns the length of the list that was read.
   */
  private prune(i: Int, pivot: Int): Int {
    const { list, length, weight, outside, visited } = this;
    const from = this.first[i];
    const read = length[i];
    let p = from;
    let kept = from;
    let degree = 0;
    let hash = 0;
    for (const end = from + this.elementCount[i]; p < end; p++) {
      const element = list[p];
      if (visited[element] === ABSORBED) continue;
      if (outside[element] === 0) {
        visited[element] = ABSORBED;
        length[element] = 0;
        continue;
      }
      degree = Math.min(degree + outside[element], this.size);
      hash = (hash + element) | 0;
      list[kept++] = element;
    }
    const variablesFrom = kept;
    for (const end = from + read; p < end; p++) {
      const j = list[p];
      if (weight[j] <= 0) continue;
      degree += weight[j];
      hash = (hash + j) | 0;
      list[kept++] = j;
    }
    if (degree === 0 && i < this.free) {
      this.emit(i);
      length[i] = 0;
      return read;
    }
    // There is room for the pivot: it, or an element that it absorbed, has just been dropped.
    list[kept] = list[variablesFrom];
    list[variablesFrom] = list[from];
    list[from] = pivot;
    this.elementCount[i] = variablesFrom - from + 1;
    length[i] = kept - from + 1;
    if (degree < this.degree[i]) this.degree[i] = degree;
    const bucket = (hash & 0x3fffffff) % this.size;
    this.previous[i] = bucket;
    this.next[i] = this.byHash[bucket];
    this.byHash[bucket] = i;
    return read;
  }

  /** Merges those variables of the newest element that have equal lists. */
  private mergeTwins(from: Int, to: Int): void {
    const { list, weight, next, byHash } = this;
    for (let p = from; p < to; p++) {
      if (weight[list[p]] === 0) continue;
      const bucket = this.previous[list[p]];
      for (let i = byHash[bucket]; i !== NONE && next[i] !== NONE; i = next[i]) {
        if (weight[i] !== 0) this.absorbTwinsOf(i);
      }
      byHash[bucket] = NONE;
    }
  }

  private absorbTwinsOf(i: Int): void {
    const { list, first, length, weight, next, nextMember, visited } = this;
    const visit = ++this.visit;
    for (let q = first[i] + 1, end = first[i] + length[i]; q < end; q++) visited[list[q]] = visit;
    for (let j = next[i]; j !== NONE; j = next[j]) {
      if (length[j] !== length[i] || i < this.free !== j < this.free) continue;
      const end = first[j] + length[j];
      let q = first[j] + 1;
      while (q < end && visited[list[q]] === visit) q++;
      if (q < end) continue;
      weight[i] += weight[j];
      weight[j] = length[j] = 0;
      const member = nextMember[i];
      nextMember[i] = nextMember[j];
      nextMember[j] = member;
    }
  }

  /** Keeps the surviving variables in the new element, and files them under their new degrees. */
  private finishElement(pivot: Int, from: Int, to: Int): void {
    const { list, weight, degree } = this;
    let total = 0;
    let kept = from;
    for (let p = from; p < to; p++) {
      const i = list[p];
      if (weight[i] === 0) continue;
      total -= weight[i];
      weight[i] = -weight[i];
      this.byHash[this.previous[i]] = NONE;
      list[kept++] = i;
    }
    const remaining = this.size - this.ordered;
    for (let p = from; p < kept; p++) {
      const i = list[p];
      degree[i] = Math.min(degree[i] + total, remaining) - weight[i];
      this.enlist(i, total - weight[i]);
    }
    degree[pivot] = total;
    this.length[pivot] = kept - from;
    this.listEnd = kept;
  }

  /** Closes the gaps between the lists. Each is found by its owner's name, left in its first cell. */
  private compact(): void {
    const { list, first, length } = this;
    for (let i = 0; i < this.size; i++) {
      if (length[i] === 0) continue;
      const p = first[i];
      first[i] = list[p];
      list[p] = ~i;
    }
    let kept = 0;
    for (let p = 0; p < this.listEnd;) {
      const i = ~list[p++];
      if (i < 0) continue;
      list[kept] = first[i];
      first[i] = kept++;
      for (const end = p + length[i] - 1; p < end; p++) list[kept++] = list[p];
    }
    this.listEnd = kept;
  }
}

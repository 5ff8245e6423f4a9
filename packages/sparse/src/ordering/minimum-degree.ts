import { Buckets } from "./buckets.js";
import { denseDegree, type Graph } from "./graph.js";

/**
 * The approximate minimum degree order (Amestoy, Davis and Duff, 1996), with supervariables, mass elimination,
 * aggressive absorption, and dense rows last.
 * @param free Only the vertices below this are ordered. The rest are a border that counts in their degrees.
 */
export function orderByMinimumDegree(graph: Graph, free: number = graph.size): Int32Array {
  return new QuotientGraph(graph, free).eliminateAll();
}

/** The graph during elimination. An eliminated vertex becomes an element, which stands for the clique of its list. */
class QuotientGraph {
  /** All lists. That of a variable has its elements first and then its variables. */
  private pool: Int32Array;
  private used: number;
  private readonly starts: Int32Array;
  private readonly lengths: Int32Array;
  private readonly elementCounts: Int32Array;
  /** How many vertices a variable stands for; negated while it is in the new element, and 0 once it is gone. */
  private readonly weights: Int32Array;
  /** A variable's bound on its external degree; an element's total weight, or −1 once it is absorbed. */
  private readonly degrees: Int32Array;
  /** The weight of an element outside the new one, valid where `measuredFor` is the pivot. */
  private readonly outside: Int32Array;
  private readonly measuredFor: Int32Array;
  /** The vertices that a variable stands for form a ring. */
  private readonly nextMember: Int32Array;
  private readonly hashes: Int32Array;
  private readonly hashHeads: Int32Array;
  private readonly hashNext: Int32Array;
  private readonly marks: Float64Array;
  private mark = 0;
  private readonly byDegree: Buckets;
  private readonly order: Int32Array;
  private ordered = 0;
  private remaining: number;

  constructor(
    { size, starts, neighbors }: Graph,
    private readonly free: number,
  ) {
    this.used = starts[size];
    this.pool = new Int32Array(2 * (this.used + size));
    this.pool.set(neighbors.subarray(0, this.used));
    this.starts = starts.slice(0, size);
    this.lengths = new Int32Array(size);
    this.elementCounts = new Int32Array(size);
    this.weights = new Int32Array(size).fill(1);
    this.degrees = new Int32Array(size);
    this.outside = new Int32Array(size);
    this.measuredFor = new Int32Array(size).fill(-1);
    this.nextMember = new Int32Array(size);
    this.hashes = new Int32Array(size);
    this.hashHeads = new Int32Array(2 ** Math.min(12, 32 - Math.clz32(size))).fill(-1);
    this.hashNext = new Int32Array(size);
    this.marks = new Float64Array(size);
    this.byDegree = new Buckets(size, size);
    this.order = new Int32Array(free);
    this.remaining = size;
    const dense = denseDegree(size);
    for (let v = 0, last = free; v < size; v++) {
      this.lengths[v] = this.degrees[v] = starts[v + 1] - starts[v];
      this.nextMember[v] = v;
      if (v >= free || this.lengths[v] <= dense) continue;
      this.order[--last] = v;
      this.weights[v] = this.lengths[v] = 0;
      this.remaining--;
    }
  }

  eliminateAll(): Int32Array {
    const { byDegree, weights, degrees } = this;
    for (let v = 0; v < this.free; v++) if (weights[v] > 0) byDegree.insert(v, degrees[v]);
    for (let pivot = byDegree.takeLeast(); pivot >= 0; pivot = byDegree.takeLeast()) {
      this.emit(pivot);
      this.formElement(pivot);
      this.measureElements(pivot);
      this.updateVariables(pivot);
      this.mergeTwins(pivot);
      this.finishElement(pivot);
    }
    return this.order;
  }

  private emit(variable: number): void {
    this.remaining -= Math.abs(this.weights[variable]);
    this.weights[variable] = 0;
    let v = variable;
    do {
      this.order[this.ordered++] = v;
      v = this.nextMember[v];
    } while (v !== variable);
  }

  /** Unites the pivot's variables with those of its elements, which it absorbs. */
  private formElement(pivot: number): void {
    if (this.used + this.remaining > this.pool.length) this.compact();
    const { pool, starts, lengths, weights, degrees, byDegree, free } = this;
    const own = starts[pivot];
    const elements = this.elementCounts[pivot];
    let end = this.used;
    for (let k = 0; k <= elements; k++) {
      const source = k < elements ? pool[own + k] : pivot;
      const stop = starts[source] + lengths[source];
      for (let p = k < elements ? starts[source] : own + elements; p < stop; p++) {
        const v = pool[p];
        if (weights[v] <= 0) continue;
        weights[v] = -weights[v];
        pool[end++] = v;
        if (v < free) byDegree.remove(v, degrees[v]);
      }
      lengths[source] = 0;
      degrees[source] = -1;
    }
    starts[pivot] = this.used;
    lengths[pivot] = end - this.used;
  }

  private measureElements(pivot: number): void {
    const { pool, starts, elementCounts, weights, degrees, outside, measuredFor } = this;
    for (let p = starts[pivot], end = p + this.lengths[pivot]; p < end; p++) {
      const v = pool[p];
      const negated = weights[v];
      for (let q = starts[v], stop = q + elementCounts[v]; q < stop; q++) {
        const e = pool[q];
        outside[e] = (measuredFor[e] === pivot ? outside[e] : degrees[e]) + negated;
        measuredFor[e] = pivot;
      }
    }
  }

  /** Prunes the lists of the new element's variables, and bounds the degree that each has outside it. */
  private updateVariables(pivot: number): void {
    const { pool, starts, lengths, elementCounts, weights, degrees, outside, hashHeads } = this;
    for (let p = starts[pivot], end = p + lengths[pivot]; p < end; p++) {
      const v = pool[p];
      const start = starts[v];
      let kept = start;
      let degree = 0;
      let hash = 0;
      let q = start;
      for (const stop = start + elementCounts[v]; q < stop; q++) {
        const e = pool[q];
        if (outside[e] > 0) {
          degree += outside[e];
          hash = (hash + e) | 0;
          pool[kept++] = e;
        } else {
          lengths[e] = 0;
          degrees[e] = -1;
        }
      }
      const firstVariable = kept;
      for (const stop = start + lengths[v]; q < stop; q++) {
        const u = pool[q];
        if (weights[u] <= 0) continue;
        degree += weights[u];
        hash = (hash + u) | 0;
        pool[kept++] = u;
      }
      if (degree === 0 && v < this.free) {
        this.emit(v);
        lengths[v] = 0;
        continue;
      }
      // There is room for the pivot, since the list has lost the pivot or an element that the pivot absorbed.
      pool[kept] = pool[firstVariable];
      pool[firstVariable] = pivot;
      elementCounts[v] = firstVariable - start + 1;
      lengths[v] = kept - start + 1;
      if (v >= this.free) continue;
      if (degree < degrees[v]) degrees[v] = degree;
      this.hashes[v] = hash;
      this.hashNext[v] = hashHeads[hash & (hashHeads.length - 1)];
      hashHeads[hash & (hashHeads.length - 1)] = v;
    }
  }

  /** Joins variables with equal lists into supervariables. */
  private mergeTwins(pivot: number): void {
    const { pool, starts, lengths, weights, hashes, hashHeads, hashNext, nextMember } = this;
    for (let p = starts[pivot], end = p + lengths[pivot]; p < end; p++) {
      if (pool[p] >= this.free || weights[pool[p]] === 0) continue;
      const bucket = hashes[pool[p]] & (hashHeads.length - 1);
      for (let v = hashHeads[bucket]; v >= 0; v = hashNext[v]) {
        if (weights[v] === 0) continue;
        for (let u = hashNext[v]; u >= 0; u = hashNext[u]) {
          if (hashes[u] !== hashes[v] || lengths[u] !== lengths[v] || !this.sameLists(u, v)) continue;
          weights[v] += weights[u];
          weights[u] = lengths[u] = 0;
          const after = nextMember[v];
          nextMember[v] = nextMember[u];
          nextMember[u] = after;
        }
      }
      hashHeads[bucket] = -1;
    }
  }

  private sameLists(u: number, v: number): boolean {
    const { pool, starts, marks } = this;
    const length = this.lengths[v];
    const mark = ++this.mark;
    for (let k = 0; k < length; k++) marks[pool[starts[v] + k]] = mark;
    for (let k = 0; k < length; k++) if (marks[pool[starts[u] + k]] !== mark) return false;
    return true;
  }

  private finishElement(pivot: number): void {
    const { pool, weights, degrees } = this;
    const start = this.starts[pivot];
    let kept = start;
    let total = 0;
    for (let p = start, end = start + this.lengths[pivot]; p < end; p++) {
      const v = pool[p];
      if (weights[v] === 0) continue;
      weights[v] = -weights[v];
      total += weights[v];
      pool[kept++] = v;
    }
    for (let p = start; p < kept; p++) {
      const v = pool[p];
      if (v >= this.free) continue;
      degrees[v] = Math.min(degrees[v] + total, this.remaining) - weights[v];
      this.byDegree.insert(v, degrees[v]);
    }
    degrees[pivot] = total;
    this.lengths[pivot] = kept - start;
    this.used = kept;
  }

  /** Live lists never total more than the original graph, so a pool of the same size always has room. */
  private compact(): void {
    const { pool, starts, lengths } = this;
    const fresh = new Int32Array(pool.length);
    let used = 0;
    for (let v = 0; v < starts.length; v++) {
      const start = starts[v];
      starts[v] = used;
      for (let k = 0; k < lengths[v]; k++) fresh[used++] = pool[start + k];
    }
    this.pool = fresh;
    this.used = used;
  }
}

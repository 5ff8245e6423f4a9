import { InputError, PolyeigError } from "@polyeig/core";
import { heap } from "@polyeig/dense/workspace";
import { allocateIntegers, sparseKernels } from "../kernels.js";
import type { FrontTree } from "../symbolic/fronts.js";
import { contributionDoubles, frontDoubles, listDoubles, type MemoryPlan, stripDoubles } from "../symbolic/memory.js";
import type { FactorTables } from "./factors.js";
import type { Lines } from "./lines.js";
import type { StripStore } from "./strip-store.js";
import { FrontUpdater } from "./update.js";

/** What all fronts share. Each reads the matrix, and writes to the tables only for its own pivots. */
export interface FrontalProblem {
  readonly order: number;
  readonly fronts: FrontTree;
  /** The doubles in an entry. */
  readonly w: number;
  readonly hermitian: boolean;
  readonly threshold: number;
  readonly lowerLines: Lines;
  /** Absent for LDL. */
  readonly upperLines: Lines | undefined;
  readonly tables: FactorTables;
  /** For LU, the position of the row variable that each column variable is eliminated with. */
  readonly pivotRows: number;
}

/** What is left of a front, on the stack: its row variables, its column variables, and its entries. */
interface Contribution {
  readonly parent: number;
  readonly offset: number;
  readonly order: number;
  /** So many of its first variables are fully summed, but gave no stable pivot. */
  readonly delayed: number;
}

const LDL_PANEL = 24;
const LU_PANEL = 32;

/**
 * The multifrontal method (Duff and Reid, 1983), with its work space in the current scope. A whole subtree needs
 * nothing from other fronts, so each can have an instance, with stores of its own.
 */
export class FrontalElimination {
  /** How many times a variable was passed to a parent front. */
  delayedPivots = 0;
  private readonly symmetric: boolean;
  private readonly places: number;
  private readonly waiting: Contribution[] = [];
  private stack: number;
  private stackSize: number;
  private stackTop = 0;
  private capacity = 0;
  private front = 0;
  private rowVariables = 0;
  private columnVariables = 0;
  private scratch = 0;
  private updater!: FrontUpdater;

  constructor(
    private readonly problem: FrontalProblem,
    plan: MemoryPlan,
    private readonly lower: StripStore,
    private readonly upper: StripStore | undefined,
  ) {
    this.symmetric = upper === undefined;
    this.places = allocateIntegers(problem.order);
    this.stackSize = plan.stack;
    this.stack = heap.allocate(plan.stack);
    this.allocateFront(plan.largestFront);
  }

  /** Eliminates front f, whose children must be the last fronts with contributions waiting. */
  eliminate(f: number): void {
    const { waiting } = this;
    const { pivotStarts, borderStarts, parents } = this.problem.fronts;
    let firstChild = waiting.length;
    let delayed = 0;
    while (firstChild > 0 && waiting[firstChild - 1].parent === f) delayed += waiting[--firstChild].delayed;
    const summed = delayed + pivotStarts[f + 1] - pivotStarts[f];
    const m = summed + borderStarts[f + 1] - borderStarts[f];
    if (m > this.capacity) this.allocateFront(Math.ceil(1.25 * m));

    this.listVariables(f, delayed);
    this.addMatrixEntries(f, m);
    this.addChildren(firstChild, m);
    const pivots = this.symmetric ? this.factorSymmetric(m, summed) : this.factorUnsymmetric(m, summed);
    this.storeFactors(m, pivots);
    if (pivots === m) return;
    // A root has a stable pivot as long as its entries are finite.
    if (parents[f] < 0) throw new PolyeigError("the sparse factors overflow; raise pivotThreshold");
    this.delayedPivots += summed - pivots;
    this.pushContribution(parents[f], m, pivots, summed - pivots);
  }

  private allocateFront(order: number): void {
    const { w } = this.problem;
    this.capacity = order;
    this.front = heap.allocate(frontDoubles(order, w));
    this.rowVariables = allocateIntegers(order);
    this.columnVariables = this.symmetric ? this.rowVariables : allocateIntegers(order);
    this.scratch = heap.allocate(2 * order * w);
    this.updater = new FrontUpdater(order, w, this.symmetric);
  }

  /** The children's delayed variables come first, then the front's own, then its border. */
  private listVariables(f: number, delayed: number): void {
    const { pivotStarts, borderStarts, borders } = this.problem.fronts;
    const { i32 } = heap;
    const rows = 2 * this.rowVariables;
    const columns = 2 * this.columnVariables;
    const places = 2 * this.places;
    const own = pivotStarts[f + 1] - pivotStarts[f];
    const count = own + borderStarts[f + 1] - borderStarts[f];
    for (let k = 0; k < count; k++) {
      const variable = k < own ? pivotStarts[f] + k : borders[borderStarts[f] + k - own];
      i32[rows + delayed + k] = i32[columns + delayed + k] = variable;
      i32[places + variable] = delayed + k;
    }
    // Stale entries here could pass for variables when the matrix is checked against the front.
    for (let k = 0; k < delayed; k++) i32[rows + k] = -1;
  }

  private addMatrixEntries(f: number, m: number): void {
    const { w, lowerLines, upperLines } = this.problem;
    sparseKernels().clearFront(this.front, m, w, +this.symmetric);
    this.addLines(f, m, lowerLines, w, m * w);
    if (upperLines) this.addLines(f, m, upperLines, m * w, w);
  }

  private addLines(f: number, m: number, { starts, indices, values }: Lines, down: number, across: number): void {
    const { w, fronts } = this.problem;
    const { front, places, rowVariables } = this;
    const first = fronts.pivotStarts[f];
    const last = fronts.pivotStarts[f + 1];
    if (sparseKernels().addLines(front, m, down, across, w, first, last, starts, indices, values, places, rowVariables))
      return;
    throw new InputError("analysis", "the matrix has an entry outside the pattern that was analyzed");
  }

  private addChildren(firstChild: number, m: number): void {
    const { waiting, front, places } = this;
    const { i32 } = heap;
    const { w } = this.problem;
    for (let child = firstChild, place = 0; child < waiting.length; child++) {
      const { offset, order, delayed } = waiting[child];
      const rows = this.stack + offset;
      const columns = rows + listDoubles(order);
      for (let k = 0; k < delayed; k++) {
        i32[2 * this.rowVariables + place + k] = i32[2 * rows + k];
        i32[2 * this.columnVariables + place + k] = i32[2 * columns + k];
      }
      const entries = columns + listDoubles(order);
      sparseKernels().addContribution(front, m, w, +this.symmetric, entries, order, delayed, place, rows, places);
      place += delayed;
    }
    if (firstChild < waiting.length) this.stackTop = waiting[firstChild].offset;
    while (waiting.length > firstChild) waiting.pop();
  }

  /** The border waits for all pivots, and then takes them in one deep product. */
  private factorSymmetric(m: number, summed: number): number {
    const { w, hermitian, threshold, tables } = this.problem;
    const { front, rowVariables, scratch, updater } = this;
    const { inverses, couplings, partners } = tables;
    const { ldlPanel } = sparseKernels();
    const sign = hermitian ? -1 : 1;
    let k = 0;
    for (let start = -LDL_PANEL; k < summed && k - start >= LDL_PANEL; ) {
      start = k;
      k = ldlPanel(
        front,
        m,
        summed,
        start,
        LDL_PANEL,
        w,
        sign,
        threshold,
        rowVariables,
        inverses,
        couplings,
        partners,
        scratch,
      );
      updater.apply(front, m, start, k, k, summed);
    }
    updater.apply(front, m, 0, k, summed, m);
    return k;
  }

  private factorUnsymmetric(m: number, summed: number): number {
    const { w, threshold, tables, pivotRows } = this.problem;
    const { front, rowVariables, columnVariables, scratch } = this;
    const { luPanel } = sparseKernels();
    let k = 0;
    for (let start = -LU_PANEL; k < summed && k - start >= LU_PANEL; ) {
      start = k;
      k = luPanel(
        front,
        m,
        summed,
        start,
        LU_PANEL,
        w,
        threshold,
        rowVariables,
        columnVariables,
        tables.inverses,
        pivotRows,
        scratch,
      );
      this.updater.apply(front, m, start, k, k, m);
    }
    return k;
  }

  /** U is divided by its diagonal and stored transposed, so that one pair of solves serves both factors. */
  private storeFactors(m: number, k: number): void {
    const { w, tables } = this.problem;
    const { front, rowVariables: rows, columnVariables: columns, lower, upper } = this;
    const { storeStrips } = sparseKernels();
    const doubles = stripDoubles(m, k, w);
    lower.reserve(doubles);
    lower.top = storeStrips(front, m, k, w, m * w, w, rows, 0, 0, lower.top, lower.gap);
    if (!upper) return;
    upper.reserve(doubles);
    upper.top = storeStrips(front, m, k, m * w, w, w, columns, tables.inverses, rows, upper.top, upper.gap);
  }

  private pushContribution(parent: number, m: number, pivots: number, delayed: number): void {
    const { w } = this.problem;
    const order = m - pivots;
    const offset = this.stackTop;
    this.stackTop += contributionDoubles(order, w, this.symmetric);
    if (this.stackTop > this.stackSize) {
      const old = this.stack;
      this.stackSize = Math.ceil(1.5 * this.stackTop);
      this.stack = heap.allocate(this.stackSize);
      heap.f64.copyWithin(this.stack, old, old + offset);
    }
    const { i32 } = heap;
    const rows = this.stack + offset;
    const columns = rows + listDoubles(order);
    for (let k = 0; k < order; k++) i32[2 * rows + k] = i32[2 * this.rowVariables + pivots + k];
    for (let k = 0; k < delayed; k++) i32[2 * columns + k] = i32[2 * this.columnVariables + pivots + k];
    sparseKernels().copyContribution(this.front, m, pivots, w, +this.symmetric, columns + listDoubles(order));
    this.waiting.push({ parent, offset, order, delayed });
  }
}

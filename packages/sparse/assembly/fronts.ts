// The loop of the multifrontal method (Duff and Reid, 1983) over the fronts of one lane. All its state is in the
// lane's record, so it can stop before any step for which there is no room, and go on when it has been given more.
import {
  BORDER_START,
  BORDERS,
  CAPACITY,
  COLUMN_VARIABLES,
  CONTRIBUTION,
  COUNT,
  COUPLINGS,
  DELAYED,
  DELAYS,
  FINISHED,
  FIRST_ALIAS,
  FIRST_CHILD,
  FRONT,
  FRONT_LENGTH,
  FRONT_TOO_LARGE,
  FRONTS,
  HANDED_OVER,
  HERMITIAN,
  INVERSES,
  LDL_PANEL,
  LEFT,
  LIST,
  LOWER_LINES,
  LOWER_STORE,
  LU_PANEL,
  NEXT,
  NEXT_SIBLING,
  NO_PIVOT,
  ORDER,
  OUT_OF_ROOM,
  OUTSIDE_PATTERN,
  PARTNERS,
  PIECE,
  PIVOT_ROWS,
  PIVOT_START,
  PIVOTS,
  PLACES,
  RIGHT,
  ROW_VARIABLES,
  SCRATCH,
  SHARED,
  SHARED_COUNT,
  STACK,
  STACK_END,
  STACK_TOP,
  STATUS,
  SUMMED,
  SYMMETRIC,
  UPPER_LINES,
  UPPER_STORE,
  W,
} from "../src/numeric/state";
import { addContribution, addLines, clearFront, copyContribution } from "./assemble";
import { address, integer, setInteger } from "./entries";
import { ldlPanel } from "./ldl";
import { luPanel } from "./lu";
import { storeStrips, stripRoom } from "./strips";
import { updateFront } from "./update";

function get(record: i32, field: i32): i32 {
  return integer(address(record), field);
}

function set(record: i32, field: i32, value: i32): void {
  setInteger(address(record), field, value);
}

function ofFront(lane: i32, f: i32, field: i32): i32 {
  return get(get(lane, FRONTS), FRONT_LENGTH * f + field);
}

function borderSize(lane: i32, f: i32): i32 {
  return ofFront(lane, f + 1, BORDER_START) - ofFront(lane, f, BORDER_START);
}

function listRoom(count: i32): i32 {
  return 2 * ((count + 3) >> 2);
}

/**
 * Goes on with the lane's fronts, and leaves in STATUS why it stopped.
 * @param handover The order from which a front is left for the caller to factor.
 */
export function eliminateFronts(lane: i32, threshold: f64, handover: i32): void {
  let status = FINISHED;
  while (status === FINISHED && get(lane, NEXT) < get(lane, COUNT)) {
    const f = get(get(lane, LIST), get(lane, NEXT));
    if (get(lane, PIVOTS) < 0) {
      status = assembleFront(lane, f);
      if (status === FINISHED && get(lane, ORDER) >= handover) status = HANDED_OVER;
      if (status !== FINISHED) break;
      factorFront(lane, threshold);
    }
    status = finishFront(lane, f);
  }
  set(lane, STATUS, status);
}

/** The children's delayed variables come first, then the front's own, then its border. */
export function assembleFront(lane: i32, f: i32): i32 {
  let delayed = 0;
  for (let child = ofFront(lane, f, FIRST_CHILD); child >= 0; child = ofFront(lane, child, NEXT_SIBLING))
    delayed += ofFront(lane, child, DELAYED);
  const first = ofFront(lane, f, PIVOT_START);
  const own = ofFront(lane, f + 1, PIVOT_START) - first;
  const m = delayed + own + borderSize(lane, f);
  set(lane, ORDER, m);
  set(lane, SUMMED, delayed + own);
  if (m > get(lane, CAPACITY)) return FRONT_TOO_LARGE;

  const rows = get(lane, ROW_VARIABLES);
  const columns = get(lane, COLUMN_VARIABLES);
  const places = get(lane, PLACES);
  const borders = get(lane, BORDERS);
  const border = ofFront(lane, f, BORDER_START) - own;
  for (let k = 0; k < m - delayed; k++) {
    const variable = k < own ? first + k : get(borders, border + k);
    set(rows, delayed + k, variable);
    set(columns, delayed + k, variable);
    set(places, variable, delayed + k);
  }
  // Stale entries here could pass for variables when the matrix is checked against the front.
  for (let k = 0; k < delayed; k++) set(rows, k, -1);

  const w = get(lane, W);
  const symmetric = get(lane, SYMMETRIC);
  clearFront(get(lane, FRONT), m, w, symmetric);
  if (!addTriangle(lane, LOWER_LINES, w, m * w, first, first + own)) return OUTSIDE_PATTERN;
  if (!symmetric && !addTriangle(lane, UPPER_LINES, m * w, w, first, first + own)) return OUTSIDE_PATTERN;
  addChildren(lane, f);
  return FINISHED;
}

function addTriangle(lane: i32, lines: i32, down: i32, across: i32, first: i32, last: i32): i32 {
  return addLines(
    get(lane, FRONT),
    get(lane, ORDER),
    down,
    across,
    get(lane, W),
    first,
    last,
    get(lane, lines),
    get(lane, lines + 1),
    get(lane, lines + 2),
    get(lane, PLACES),
    get(lane, ROW_VARIABLES),
  );
}

function addChildren(lane: i32, f: i32): void {
  let place = 0;
  for (let child = ofFront(lane, f, FIRST_CHILD); child >= 0; child = ofFront(lane, child, NEXT_SIBLING)) {
    const delayed = ofFront(lane, child, DELAYED);
    const order = delayed + borderSize(lane, child);
    const rows = ofFront(lane, child, CONTRIBUTION);
    const columns = rows + listRoom(order);
    for (let k = 0; k < delayed; k++) {
      set(get(lane, ROW_VARIABLES), place + k, get(rows, k));
      set(get(lane, COLUMN_VARIABLES), place + k, get(columns, k));
    }
    addContribution(
      get(lane, FRONT),
      get(lane, ORDER),
      get(lane, W),
      get(lane, SYMMETRIC),
      columns + listRoom(order),
      order,
      delayed,
      place,
      rows,
      get(lane, PLACES),
    );
    place += delayed;
    // A contribution may also lie on another lane's stack, or on one that this lane has outgrown.
    if (rows >= get(lane, STACK) && rows < get(lane, STACK_TOP)) set(lane, STACK_TOP, rows);
  }
}

/** Eliminates one panel from pivot `start` on, and returns the number of pivots that the front then has. */
export function factorPanel(lane: i32, start: i32, threshold: f64): i32 {
  const front = get(lane, FRONT);
  const m = get(lane, ORDER);
  const summed = get(lane, SUMMED);
  const w = get(lane, W);
  const rows = get(lane, ROW_VARIABLES);
  const inverses = get(lane, INVERSES);
  const scratch = get(lane, SCRATCH);
  if (!get(lane, SYMMETRIC))
    return luPanel(
      front,
      m,
      summed,
      start,
      LU_PANEL,
      w,
      threshold,
      rows,
      get(lane, COLUMN_VARIABLES),
      inverses,
      get(lane, PIVOT_ROWS),
      scratch,
    );
  const sign: f64 = get(lane, HERMITIAN) ? -1 : 1;
  return ldlPanel(
    front,
    m,
    summed,
    start,
    LDL_PANEL,
    w,
    sign,
    threshold,
    rows,
    inverses,
    get(lane, COUPLINGS),
    get(lane, PARTNERS),
    scratch,
  );
}

/** In a symmetric front the border waits for all pivots, and then takes them in one deep product. */
export function factorFront(lane: i32, threshold: f64): void {
  const front = get(lane, FRONT);
  const m = get(lane, ORDER);
  const summed = get(lane, SUMMED);
  const w = get(lane, W);
  const symmetric = get(lane, SYMMETRIC);
  const panel = symmetric ? LDL_PANEL : LU_PANEL;
  let k = 0;
  for (let start = -panel; k < summed && k - start >= panel; ) {
    start = k;
    k = factorPanel(lane, start, threshold);
    updateFront(front, m, w, symmetric, start, k, k, symmetric ? summed : m, get(lane, LEFT), get(lane, RIGHT));
  }
  if (symmetric) updateFront(front, m, w, symmetric, 0, k, summed, m, get(lane, LEFT), get(lane, RIGHT));
  set(lane, PIVOTS, k);
}

/** Stores the contribution and the factors, or changes nothing if either does not fit. */
export function finishFront(lane: i32, f: i32): i32 {
  const front = get(lane, FRONT);
  const m = get(lane, ORDER);
  const k = get(lane, PIVOTS);
  const w = get(lane, W);
  const symmetric = get(lane, SYMMETRIC);
  const order = m - k;
  const delayed = get(lane, SUMMED) - k;
  // A front without a border has a stable pivot as long as its entries are finite.
  if (delayed > 0 && delayed === order) return NO_PIVOT;
  const piece = ofFront(lane, f, PIECE);
  const strips = stripRoom(m, k, w);
  const top = get(lane, STACK_TOP);
  const end = top + 2 * listRoom(order) + w * (symmetric ? (order * (order + 1)) >> 1 : order * order);
  if (end > get(lane, STACK_END) || get(piece, LOWER_STORE) + strips > get(piece, LOWER_STORE + 1)) return OUT_OF_ROOM;
  if (!symmetric && get(piece, UPPER_STORE) + strips > get(piece, UPPER_STORE + 1)) return OUT_OF_ROOM;

  const rows = get(lane, ROW_VARIABLES);
  const columns = get(lane, COLUMN_VARIABLES);
  for (let i = 0; i < order; i++) set(top, i, get(rows, k + i));
  for (let i = 0; i < delayed; i++) set(top + listRoom(order), i, get(columns, k + i));
  copyContribution(front, m, k, w, symmetric, top + 2 * listRoom(order));
  set(get(lane, FRONTS), FRONT_LENGTH * f + CONTRIBUTION, top);
  set(get(lane, FRONTS), FRONT_LENGTH * f + DELAYED, delayed);
  set(lane, STACK_TOP, end);

  useAliases(piece, rows, columns, k + delayed, m);
  set(
    piece,
    LOWER_STORE,
    storeStrips(front, m, k, w, m * w, w, rows, 0, 0, get(piece, LOWER_STORE), get(piece, LOWER_STORE + 2)),
  );
  // U is divided by its diagonal and stored transposed, so that one pair of solves serves both factors.
  if (!symmetric)
    set(
      piece,
      UPPER_STORE,
      storeStrips(
        front,
        m,
        k,
        m * w,
        w,
        w,
        columns,
        get(lane, INVERSES),
        rows,
        get(piece, UPPER_STORE),
        get(piece, UPPER_STORE + 2),
      ),
    );
  set(lane, DELAYS, get(lane, DELAYS) + delayed);
  set(lane, PIVOTS, -1);
  set(lane, NEXT, get(lane, NEXT) + 1);
  return FINISHED;
}

/** Gives the border variables that belong to later pieces the names that they have in this one. Both lists ascend. */
function useAliases(piece: i32, rows: i32, columns: i32, from: i32, to: i32): void {
  const shared = get(piece, SHARED);
  const count = get(piece, SHARED_COUNT);
  for (let i = from, low = 0; i < to && low < count; i++) {
    const variable = get(rows, i);
    if (variable < get(shared, low)) continue;
    for (let high = count - 1; low < high; ) {
      const middle = (low + high) >> 1;
      if (get(shared, middle) < variable) low = middle + 1;
      else high = middle;
    }
    if (get(shared, low) !== variable) continue;
    set(rows, i, get(piece, FIRST_ALIAS) + low);
    set(columns, i, get(piece, FIRST_ALIAS) + low++);
  }
}

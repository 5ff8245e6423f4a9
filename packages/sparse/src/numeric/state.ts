// The records of integers through which the multifrontal kernels are driven. The kernels import this file too.

// A lane eliminates a list of fronts in a work space of its own. First, what all lanes share:
/** The doubles in an entry. */
export const W = 0;
export const SYMMETRIC = 1;
export const HERMITIAN = 2;
/** The positions of the borders, and of a record for each front and one more. */
export const BORDERS = 3;
export const FRONTS = 4;
/** The starts, indices and values of each triangle of the matrix. */
export const LOWER_LINES = 5;
export const UPPER_LINES = 8;
export const INVERSES = 11;
export const COUPLINGS = 12;
export const PARTNERS = 13;
export const PIVOT_ROWS = 14;
// Its work space, for fronts up to the order CAPACITY.
export const PLACES = 15;
export const CAPACITY = 16;
export const FRONT = 17;
export const ROW_VARIABLES = 18;
export const COLUMN_VARIABLES = 19;
export const SCRATCH = 20;
export const LEFT = 21;
export const RIGHT = 22;
export const STACK = 23;
export const STACK_TOP = 24;
export const STACK_END = 25;
// Its fronts, and the index of the one in hand.
export const LIST = 26;
export const COUNT = 27;
export const NEXT = 28;
// The front in hand. PIVOTS is −1 until it is factored.
export const ORDER = 29;
export const SUMMED = 30;
export const PIVOTS = 31;
/** Why the kernel returned. */
export const STATUS = 32;
/** How many times a variable was passed to a parent front. */
export const DELAYS = 33;
export const LANE_LENGTH = 34;

export const FINISHED = 0;
export const FRONT_TOO_LARGE = 1;
/** The front is factored, but its strips or its contribution do not fit. */
export const OUT_OF_ROOM = 2;
/** The front is assembled, and left for the caller to factor. */
export const HANDED_OVER = 3;
export const OUTSIDE_PATTERN = 4;
export const NO_PIVOT = 5;

// A front. Children are linked in increasing order, and −1 ends the list.
export const PIVOT_START = 0;
export const BORDER_START = 1;
export const FIRST_CHILD = 2;
export const NEXT_SIBLING = 3;
/** The position of the record of its piece. */
export const PIECE = 4;
/** The position of what is left of it: its row variables, its column variables, and its entries. */
export const CONTRIBUTION = 5;
/** So many of the first variables there are fully summed, but gave no stable pivot. */
export const DELAYED = 6;
export const FRONT_LENGTH = 7;

// A piece of the tree. For each factor: where the next strip goes, where the room ends, and the gap between halves.
export const LOWER_STORE = 0;
export const UPPER_STORE = 3;
/** The position and number of the later variables that it touches, and the alias of the first. */
export const SHARED = 6;
export const SHARED_COUNT = 7;
export const FIRST_ALIAS = 8;
export const PIECE_LENGTH = 9;

export const LDL_PANEL = 24;
export const LU_PANEL = 32;
// In doubles. A packed block of L (ROWS × DEPTH) stays in the second-level cache.
export const ROWS = 128;
export const DEPTH = 256;

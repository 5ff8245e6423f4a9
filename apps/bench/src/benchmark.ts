import type { Matrix } from "@polyeig/core";

export interface Settings {
  /** A folder with one folder for each NLEVP problem, in which `Ak.mtx` or `Ak.mtx.gz` multiplies λᵏ. */
  readonly data?: string;
}

/** One table of the report. */
export interface Benchmark {
  readonly name: string;
  readonly title: string;
  /** The rows, or why there are none. Called again in each child process, so it must be cheap. */
  cases(settings: Settings): readonly Case[] | { readonly skipped: string };
}

/** One row. `input`, `run` and `assess` are called in a process of their own. */
export interface Case<Answer = unknown> {
  readonly label: string;
  /** The least time of this many runs counts, for us and for each peer. Default 1. */
  readonly repeats?: number;
  readonly peers?: readonly Peer[];
  input(): Matrix[] | Promise<Matrix[]>;
  /** The work that is timed. */
  run(input: Matrix[]): Answer;
  assess(input: Matrix[], answer: Answer, cost: Cost): Assessment;
}

/** Infers the type of a case's answer. */
export function defineCase<Answer>(definition: Case<Answer>): Case {
  return definition;
}

export interface Peer {
  readonly name: string;
  /** The name of a function in peers/tasks.py, or the same kind of function in JavaScript. It gets the case's input. */
  readonly task: string | ((input: Matrix[]) => Promise<{ work(): unknown; readonly version: string }>);
  /** Whether sparse matrices reach the task as SciPy's compressed columns. Otherwise they are made dense. */
  readonly sparse?: boolean;
  /** For figures that the task reports too, the largest acceptable ratio of ours to its. */
  readonly limits?: Readonly<Record<string, number>>;
  /** Every core when absent. */
  readonly threads?: number;
  /** The least acceptable ratio of the peer's time to ours. */
  readonly target?: number;
  /** A time of ours that is good enough whatever the ratio. */
  readonly enoughSeconds?: number;
}

export interface Cost {
  readonly seconds: number;
  /** The peak resident size beyond an idle Node's, with the code, the input and the first answer. */
  readonly peakBytes: number;
}

export interface Assessment {
  readonly error: number;
  /** Further columns. */
  readonly figures?: Readonly<Record<string, number | string>>;
  /** What should hold, and whether it does. */
  readonly checks?: Readonly<Record<string, boolean>>;
}

import type { DenseMatrix, Vector } from "@polyeig/core";
import { type CsvCell, writeCsv, writeMat, writeMatrixMarket, writeNpz } from "@polyeig/io/write";
import { type OutputFile, writeAtomically } from "./atomic.js";
import { checkDestination, extensionOf, type SavingOptions } from "./destination.js";
import type { Plot } from "./plot.js";

/** A result in each shape that a format needs. Only the one that is asked for is built. */
export interface Savable {
  json(): Iterable<string>;
  /** A header, then the rows. */
  csv(): Iterable<CsvCell[]>;
  /** For .mat and .npz. The first is the main result. */
  variables(): Record<string, DenseMatrix | Vector | number | string>;
  plot?(): Plot;
}

/** Carries out --out and --plot. */
export async function save(result: Savable, { out, plot }: SavingOptions, inputs: readonly string[]): Promise<void> {
  if (out !== undefined) {
    const files = filesOf(result, out);
    for (const { path } of files) checkDestination("--out", path, [extensionOf(out)], inputs);
    await writeAtomically(files);
  }
  if (plot !== undefined && result.plot) {
    const { drawPlot } = await import("./plot.js");
    await writeAtomically([{ path: plot, contents: [drawPlot(result.plot())] }]);
  }
}

function filesOf(result: Savable, path: string): OutputFile[] {
  switch (extensionOf(path)) {
    case ".json":
      return [{ path, contents: result.json() }];
    case ".csv":
      return [{ path, contents: writeCsv(result.csv()) }];
    case ".mat":
      return [{ path, contents: writeMat(result.variables()) }];
    case ".npz":
      return [{ path, contents: writeNpz(result.variables()) }];
    default:
      // A Matrix Market file holds one matrix, so vectors and cofactors go into files beside it.
      return Object.entries(result.variables()).flatMap(([name, value], k) => {
        if (typeof value !== "object" || (k > 0 && !("rows" in value))) return [];
        const contents = writeMatrixMarket({ rows: value.re.length, cols: 1, ...value });
        return [{ path: k === 0 ? path : siblingOf(path, name), contents }];
      });
  }
}

/** modes.mtx gives modes_rightVectors.mtx. */
export function siblingOf(path: string, name: string): string {
  return path.replace(/\.[^.]*$/, (extension) => `_${name}${extension}`);
}

/** One number of each item. */
export function column<T>(items: readonly T[], of: (item: T) => number | boolean | undefined): Float64Array {
  return Float64Array.from(items, (item) => Number(of(item)));
}

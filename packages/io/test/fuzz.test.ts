import { gzipSync } from "node:zlib";
import { InputError, toMatrix } from "@polyeig/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parsePolynomial, readCoefficients, readPolynomial } from "../src/index.js";
import { doubles, matlab, npz, scipySparse } from "./files.js";

const { file, array, numbers, scalar, compressed, text } = matlab(true);
const market = "%%MatrixMarket matrix coordinate complex hermitian\n2 2 2\n1 1 4 0\n2 1 -1D+0 2\n";
const sparse = array(
  "",
  5,
  [2, 2],
  ...[
    [0, 1],
    [0, 1, 2],
    [3, 4],
  ].map((list) => numbers(Int32Array, list)),
);
const MATRICES = {
  coordinate: market,
  array: "%%MatrixMarket matrix array real symmetric\n2 2\n1\n2.5\n3\n",
  gzip: gzipSync(market),
  mat: file(array("P", 1, [1, 2], sparse, array("", 6, [2, 2], numbers(Float64Array, [1, 2, 3, 4])))),
  "compressed mat": file(compressed(scalar("A0", 1)), compressed(scalar("A1", 2))),
  structure: file(array("s", 2, [1, 1], numbers(Int32Array, [3]), text("A0\0A1\0"), sparse, sparse)),
  npy: doubles("2, 2", [1, 2, 3, 4]),
  npz: npz({ A0: doubles("", [1]), A1: doubles("", [2]) }, 0),
  "sparse npz": scipySparse("csr", doubles("1,", [1]), { shape: [1, 1], indptr: [0, 1], indices: [0] }),
  json: '{"A0":[[1,"2i"],[{"re":1,"im":2},4]],"A1":{"rows":2,"cols":2,"columnStarts":[0,1,1],"rowIndices":[0],"re":[1]}}',
  csv: 'Title\n,a,b\n0,"1,500.5",(1+2j)\n1,-3e2,4\n',
  brackets: "K = [1,5 2 + 3i; 4 5/6]",
};
const POLYNOMIALS = [
  "Title\n1\n-2/3\n1+2i\n",
  "(x-1)^3(x+2i) = 1/7",
  "sci 0 3 2\n3 1 0\n0 0 -1",
  "Degree=1;Real;\n1 2",
];

const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 255, ...Buffer.from('0123456789,;."[]()+-e \n')));
/** Some bytes are replaced, inserted or removed, and the end may be cut off. */
const mutated = (sample) => {
  const original = [...Buffer.from(sample)];
  const edit = fc.tuple(
    fc.nat(original.length),
    fc.constantFrom([1, 1], [1, 1], [1, 1], [0, 1], [1, 0], [999, 0]),
    byte,
  );
  return fc.array(fc.noBias(edit), { minLength: 1, maxLength: 3 }).map((edits) => {
    const bytes = [...original];
    for (const [at, [removed, added], value] of edits) bytes.splice(at, removed, ...(added ? [value] : []));
    return Uint8Array.from(bytes);
  });
};
const settings = { seed: 9, numRuns: Number(process.env.FUZZ_RUNS ?? 200) };
function orTypedError(error) {
  if (error instanceof InputError) return [];
  throw error;
}
const limits = { order: 1000, entries: 10_000, bytes: 100_000 };

test.each(Object.entries(MATRICES))("a damaged %s gives sound matrices or an InputError", async (_, sample) => {
  expect(await readCoefficients(Buffer.from(sample))).not.toHaveLength(0);
  const property = fc.asyncProperty(mutated(sample), async (bytes) => {
    for (const { matrix } of await readCoefficients(bytes, { limits }).catch(orTypedError)) toMatrix(matrix, "matrix");
  });
  await fc.assert(property, settings);
});

test("any small lists give a sound SciPy sparse matrix or an InputError", async () => {
  const list = fc.array(fc.integer({ min: -1, max: 2 }), { maxLength: 3 });
  const shape = fc.array(fc.nat(2), { maxLength: 3 });
  const format = fc.constantFrom("csr", "csc", "coo", "bsr", "dia");
  const property = fc.asyncProperty(format, shape, list, list, async (name, lengths, a, b) => {
    const data = doubles(lengths.join(), new Array(lengths.reduce((x, y) => x * y, 1)).fill(1));
    const bytes = scipySparse(name, data, { shape: [2, 2], indptr: [0, ...a], indices: b, row: a, col: b, offsets: a });
    for (const { matrix } of await readCoefficients(bytes).catch(orTypedError)) toMatrix(matrix, "matrix");
  });
  await fc.assert(property, settings);
});

test.each(POLYNOMIALS)("a damaged %j gives a polynomial or an InputError", (sample) => {
  const options = { limits: { degree: 100, bits: 10_000 } };
  const property = fc.property(mutated(sample), (bytes) => {
    for (const read of [
      () => readPolynomial(bytes, options),
      () => parsePolynomial(Buffer.from(bytes).toString(), options),
    ]) {
      try {
        expect(read().coefficients.every(({ re, im }) => re.denominator > 0n && im.denominator > 0n)).toBe(true);
      } catch (error) {
        orTypedError(error);
      }
    }
  });
  fc.assert(property, settings);
});

import { describe, expect, test } from "vitest";
import { readCoefficients, readMatrix } from "../src/index.js";
import { doubles, matlab, npy, npz, pack, rowsOf, scipySparse } from "./files.js";

const read = async (bytes, options = {}) => rowsOf(await readMatrix(Buffer.from(bytes), options));
const list = async (bytes, variables) =>
  (await readCoefficients(Buffer.from(bytes), { variables })).flatMap(({ matrix }) => rowsOf(matrix).flat());
const WIDE = [
  [1, 0, -3],
  [0, 5, 6],
];

describe.each([true, false])("MAT-files, little-endian: %s", (little) => {
  const { file, array, numbers, text, scalar, compressed } = matlab(little);

  test("narrow, complex, compressed and sparse storage", async () => {
    const dense = array("A", 6, [2, 3], numbers(Int16Array, [1, 0, 0, 5, -3, 6]));
    expect(await read(file(dense))).toEqual(WIDE);
    expect(await read(file(compressed(array("t", 4, [1, 2], text("hi"))), compressed(dense)))).toEqual(WIDE);
    const complex = array("z", 0x806, [1, 1], numbers(Float64Array, [0.1]), numbers(Int8Array, [-2]));
    expect(await read(file(complex))).toEqual([[[0.1, -2]]]);
    const pattern = [numbers(Int32Array, [0, 1, 0, 1, 99]), numbers(Int32Array, [0, 1, 2, 4])];
    expect(await read(file(array("S", 5, [2, 3], ...pattern, numbers(Int8Array, [1, 5, -3, 6]))))).toEqual(WIDE);
  });

  test("cells, pages and structures", async () => {
    const cells = [7, 8, 9].map((x) => scalar("", x));
    expect(await list(file(compressed(array("P", 1, [1, 3], ...cells))))).toEqual([7, 8, 9]);
    expect(await list(file(array("P", 6, [1, 1, 2], numbers(Uint8Array, [4, 5]))))).toEqual([4, 5]);
    const model = file(array("s", 2, [1, 1], numbers(Int32Array, [2]), text("M\0C\0K\0"), ...cells));
    expect(await list(model)).toEqual([9, 8, 7]);
    expect(await list(model, ["s.M", "0", "s.K"])).toEqual([7, 0, 9]);
  });

  test("damage is seen", async () => {
    const bytes = file(compressed(scalar("A", 1)));
    bytes[bytes.length - 1] ^= 1;
    await expect(read(bytes)).rejects.toThrow("variable A: the file is damaged");
    await expect(read(file(array("A", 6, [9000, 9000], numbers(Uint8Array, [1]))))).rejects.toThrow("do not fill");
  });
});

describe("NumPy", () => {
  test.each([
    [doubles("2, 3", WIDE.flat()), WIDE],
    [npy(">f4", "2L, 3L", pack(Float32Array, [1, 0, 0, 5, -3, 6], false), "True"), WIDE],
    [npy("<i8", "", pack(BigInt64Array, [-5n])), [[-5]]],
    [npy("<f2", "2,", pack(Uint16Array, [0xc100, 1])), [[-2.5], [2 ** -24]]],
    [
      npy("<c8", "1, 2", pack(Float32Array, [1, 2, 3, 4])),
      [
        [
          [1, 2],
          [3, 4],
        ],
      ],
    ],
    [
      scipySparse("csr", doubles("4,", [-3, 1, 5, 6]), { shape: [2, 3], indptr: [0, 2, 4], indices: [2, 0, 1, 2] }),
      WIDE,
    ],
    [
      scipySparse("csc", doubles("4,", [1, 5, -3, 6]), { shape: [2, 3], indptr: [0, 1, 2, 4], indices: [0, 1, 0, 1] }),
      WIDE,
    ],
    [scipySparse("coo", doubles("2,", [1, 2]), { shape: [1, 2], row: [0, 0], col: [1, 1] }), [[0, 3]]],
    [scipySparse("bsr", doubles("1, 2, 3", WIDE.flat()), { shape: [2, 3], indptr: [0, 1], indices: [0] }), WIDE],
    [scipySparse("dia", doubles("3, 3", [1, 5, 9, 9, 0, 6, 9, 9, -3]), { shape: [2, 3], offsets: [0, 1, 2] }), WIDE],
  ])("array %#", async (bytes, expected) => expect(await read(bytes)).toEqual(expected));

  test("a stack runs over its first index in either order", async () => {
    const data = pack(Float64Array, [1, 2, 3, 4, 5, 6, 7, 8]);
    expect(await list(npy("<f8", "2, 2, 2", data))).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
    expect(await list(npy("<f8", "2, 2, 2", data, "True"))).toEqual([1, 5, 3, 7, 2, 6, 4, 8]);
  });
});

describe("finding the coefficients", () => {
  const named = (names) => npz(Object.fromEntries(names.split(" ").map((name, k) => [name, doubles("", [k])])));
  test.each([
    ["M C K x", [2, 1, 0]],
    ["D K M", [1, 0, 2]],
    ["A10 A0 A1 A2 A3 A4 A5 A6 A7 A8 A9", [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 0]],
    ["alone", [0]],
  ])("%s", async (names, expected) => expect(await list(named(names))).toEqual(expected));

  test.each([
    ["K M", /holds K \(1×1\), M \(1×1\).*--variables K,M/],
    ["A0 A1 A3", /not named/],
    ["A1 A2", /not named/],
    ["K C D M", /could be K,C,M or K,D,M/],
  ])("%s is not guessed", (names, message) => expect(list(named(names))).rejects.toThrow(message));
});

test.each([
  ['{"M": [[3]], "note": "x", "C": [["1-2i"]], "K": [[{"re": 1, "im": 2}]]}', [[1, 2], [1, -2], 3]],
  ["[[[1]], [[2]]]", [1, 2]],
  ['{"coefficients": [{"re": [[1]], "im": [[2]]}, {"rows": 1, "cols": 1, "re": [5]}]}', [[1, 2], 5]],
  ['{"rows": 1, "cols": 2, "rowIndices": [0], "columnIndices": [1], "re": [4]}', [0, 4]],
])("JSON %s", async (text, expected) => expect(await list(text)).toEqual(expected));

test.each([
  [Buffer.from(`${"MATLAB 7.3 MAT-file".padEnd(124)}\0\x02IM`), /version 7\.3.*-v7/],
  ["# Created by Octave\n# name: K\n# type: matrix\n1 2\n", /Octave.*-v7/],
  ["Title\n 4 1 1 2\nRSA    2   2   3   0\n(16I5) (16I5) (5E16.8)\n", /Harwell-Boeing.*hb_read/],
  [Buffer.from([0x80, 4, 0x95]), /pickle/],
  [npy("|O", "", Buffer.from("cos\nsystem")), /pickled objects, which are never read/],
  [doubles("2, 2", [1, 2, 3]), /needs 32 bytes, but the file has 24/],
  [doubles("1, 2", [1, Number.NaN]), /NaN in row 1, column 2/],
  [doubles("3, 3, 2", new Array(18).fill(0)), /shape \(degree \+ 1, n, n\)/],
  [doubles("90000, 90000", []), /over the limit of 250000000/],
  [scipySparse("csr", doubles("0,", []), { shape: [2e9, 2], indptr: [0], indices: [] }), /over the limit of 50000000/],
  [scipySparse("csr", doubles("1,", [1]), { shape: [1, 1], indptr: [0, 1], indices: [1] }), /malformed/],
  ['{"K": [[1, 2],\n[3, null]]}', /null in row 2, column 2/],
  ['{"K": [[1]],\n"M": [[1]]', /not valid JSON/],
  ["[".repeat(100), /nesting/],
  [JSON.stringify(new Array(3).fill(new Array(3).fill([1, 0]))), /\[re, im\] pairs/],
])("refusal %# names the cause", (bytes, message) => expect(read(bytes)).rejects.toThrow(message));

test("limits hold for all that is read from a file together", async () => {
  const zeros = doubles("50, 50", new Array(2500).fill(0));
  const { file, array, numbers, compressed } = matlab(true);
  const page = (name) => compressed(array(name, 6, [50, 50], numbers(Float64Array, new Array(2500).fill(0))));
  for (const bytes of [npz({ A0: zeros, A1: zeros }), file(page("A0"), page("A1"))]) {
    await expect(readCoefficients(bytes, { limits: { bytes: 30_000 } })).rejects.toThrow("expands past the limit");
    await expect(readCoefficients(bytes, { limits: { entries: 3000 } })).rejects.toThrow("5000 entries");
    expect((await readMatrix(bytes, { limits: { bytes: 30_000 }, variable: "A1" })).rows).toBe(50);
  }
});

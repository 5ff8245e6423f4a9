import { gzipSync } from "node:zlib";
import { createRandom } from "@polyeig/core";
import { expect, test } from "vitest";
import { gunzip } from "../src/gzip.js";
import { readMatrix, readMatrixMarket } from "../src/index.js";

const random = createRandom(1);
const values = Float64Array.from({ length: 40_000 }, () => random.normal());
const plain = Buffer.from(`%%MatrixMarket matrix array real general\n200 200\n${values.join("\n")}\n`);

test("plain, gzipped, stored and concatenated files give the same matrix", async () => {
  const members = [plain.subarray(0, 99), "", plain.subarray(99, 300_000), plain.subarray(300_000)];
  for (const bytes of [
    plain,
    gzipSync(plain),
    gzipSync(plain, { level: 0 }),
    Buffer.concat(members.map((m) => gzipSync(m))),
  ]) {
    expect((await readMatrix(bytes)).re.every((x, k) => x === values[k])).toBe(true);
  }
  expect(() => readMatrixMarket(gzipSync(plain))).toThrow("use readMatrix");
});

test("a member may end anywhere near the edge of a step", () => {
  for (let length = 65_490; length < 65_530; length++) {
    const bytes = Buffer.concat([gzipSync(plain.subarray(0, length), { level: 0 }), gzipSync("end")]);
    expect(gunzip(bytes).length).toBe(length + 3);
  }
});

test("every truncation and every changed byte is refused", () => {
  const packed = gzipSync(plain.subarray(0, 400));
  for (let k = 2; k < packed.length; k++) {
    expect(() => gunzip(packed.subarray(0, k), { name: "K.gz" })).toThrow("K.gz: the gzip data is damaged");
    // The rest of the ten-byte header holds a date and hints, which nothing checks.
    if (k >= 10) expect(() => gunzip(packed.map((byte, at) => (at === k ? byte ^ 1 : byte)))).toThrow("damaged");
  }
});

test("expansion stops at the limit", () => {
  expect(() => gunzip(gzipSync(Buffer.alloc(1e6)), { limits: { bytes: 1e5 } })).toThrow("expands past the limit");
});

import { InputError } from "@polyeig/core";
import { encodingOf, latin1 } from "./signatures.js";

export type Format = "matrix-market" | "mat" | "npy" | "npz" | "json" | "table";

const RESAVE = `save("-v7", "model.mat", "K", "C", "M")`;

/** Tells formats apart by their first bytes. @throws InputError, with a remedy, for a known format that is not read. */
export function detectFormat(bytes: Uint8Array, name: string): Format {
  const refuse = (reason: string): never => {
    throw new InputError(name, reason);
  };
  const magic = latin1(bytes.subarray(0, 128));
  if (magic.startsWith("\x93NUMPY")) return "npy";
  if (magic.startsWith("PK\x03\x04") || magic.startsWith("PK\x05\x06")) return "npz";
  if (magic.endsWith("\0\x01IM") || magic.endsWith("\x01\0MI")) return "mat";
  if (magic.endsWith("\0\x02IM") || magic.endsWith("\x02\0MI") || magic.startsWith("\x89HDF")) {
    refuse(`this is HDF5, as in a MAT-file of version 7.3, which is not read; save it again with ${RESAVE}`);
  }
  if (magic.startsWith("MATLAB 5.0 MAT-file")) refuse("the MAT-file's header is damaged or cut short");
  if (magic.startsWith("\xd0\xcf\x11\xe0")) refuse("this is an Excel workbook; save each matrix as CSV");
  if (magic.startsWith("BZh9") || magic.startsWith("\xfd7zXZ") || magic.startsWith("\x28\xb5\x2f\xfd")) {
    refuse("the file is compressed with bzip2, xz or zstd; unpack it, or use gzip");
  }
  if (bytes[0] === 0x80 && bytes[1] <= 5) refuse("this is a Python pickle, which is never read; use numpy.savez");

  const start = new TextDecoder(encodingOf(bytes)).decode(bytes.subarray(0, 4096)).trimStart();
  if (latin1(bytes.subarray(257, 262)) === "ustar") {
    refuse("this is a tar archive; unpack it, and name the files in it");
  }
  if (/^%+\s*matrixmarket/im.test(start) || /\.(mtx|mm)(\.gz)?$/i.test(name)) return "matrix-market";
  if (start.startsWith("Octave-1-") || /^# name: .*\s+# type: /m.test(start)) {
    refuse(`this is Octave's own format, which is not read; save it again with ${RESAVE}`);
  }
  if (/^[rcpi][suhzr][ae] +\d+ +\d+ +\d+.*[\r\n]+ *\(\d*i\d/im.test(start)) {
    refuse(
      'this is a Harwell-Boeing file, which is not read; convert it with scipy.io.mmwrite("A.mtx", scipy.io.hb_read(file)), or fetch its Matrix Market version',
    );
  }
  if (start.includes("\0") && /\.mat$/i.test(name)) {
    refuse(`this is not a MAT-file of level 5; if it is of version 4, save it again with ${RESAVE}`);
  }
  // Rows of numbers in brackets may also be what NumPy or MATLAB prints, which the table reader takes as well.
  return /^(\{|\[\s*(\{|\[\s*[[{]))/.test(start) || /\.json(\.gz)?$/i.test(name) ? "json" : "table";
}

import { InputError, type Matrix, toMatrixPolynomial } from "@polyeig/core";
import { galleryProblem } from "@polyeig/gallery";
import { readCoefficients, readMatrix } from "@polyeig/io/matrices";
import { atField } from "./failure.js";
import { typedInteger } from "./typed.js";

export type Source =
  | { readonly kind: "gallery"; readonly name: string; readonly size: string }
  | { readonly kind: "paste"; readonly texts: readonly string[] }
  | { readonly kind: "files"; readonly files: readonly File[]; readonly variables: string };

export interface Problem {
  readonly name: string;
  readonly coefficients: readonly Matrix[];
}

export async function loadProblem(source: Source): Promise<Problem> {
  if (source.kind === "paste") return fromTexts(source.texts);
  if (source.kind === "files")
    return atField("files", () => fromFiles(source.files, source.variables), { variables: "variables" });
  const { name, size } = source;
  return atField("size", () => ({ name, coefficients: galleryProblem(name, { size: typedInteger("size", size) }) }));
}

async function fromTexts(texts: readonly string[]): Promise<Problem> {
  const names = texts.map((_, k) => `A${k}`);
  const fields = Object.fromEntries(names.map((name) => [name, name]));
  const matrices: Matrix[] = [];
  for (const [k, name] of names.entries()) {
    matrices.push(await atField(name, () => readMatrix(new TextEncoder().encode(texts[k]), { name })));
  }
  const { coefficients } = await atField("A0", () => toMatrixPolynomial(matrices, (k) => names[k]), fields);
  return { name: "Pasted matrices", coefficients };
}

async function fromFiles(files: readonly File[], typed: string): Promise<Problem> {
  if (files.length === 0) throw new InputError("files", "none is chosen yet");
  const variables = files.length === 1 && typed.trim() ? typed.split(",").map((name) => name.trim()) : undefined;
  const found: { label: string; matrix: Matrix }[] = [];
  for (const file of files) {
    const { name } = file;
    const bytes = new Uint8Array(await file.arrayBuffer());
    const inside =
      files.length === 1
        ? await readCoefficients(bytes, { name, variables })
        : [{ name: "", matrix: await readMatrix(bytes, { name }) }];
    found.push(...inside.map((part) => ({ label: part.name ? `${name}:${part.name}` : name, matrix: part.matrix })));
  }
  const matrices = found.map(({ matrix }) => matrix);
  return {
    name: found.map(({ label }) => label).join(", "),
    coefficients: toMatrixPolynomial(matrices, (k) => found[k].label).coefficients,
  };
}

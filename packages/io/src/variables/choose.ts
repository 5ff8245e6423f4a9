import { describeValue, InputError, type Matrix } from "@polyeig/core";
import { placeOf, type Variable } from "./variable.js";

export interface NamedMatrix {
  /** The variable, followed by an index in a list. Empty if the format has no names. */
  readonly name: string;
  readonly matrix: Matrix;
}

const MOST_LISTED = 20;

export function chooseMatrix(variables: readonly Variable[], file: string, wanted?: string): Matrix {
  const candidates = wanted === undefined ? numeric(variables) : [find(variables, wanted, file)];
  if (candidates.length !== 1) throw undecided(variables, file, "expected one matrix");
  const [first, ...rest] = read(candidates[0], file);
  if (rest.length === 0) return first.matrix;
  throw new InputError(placeOf(file, candidates[0].name), `got a list of ${rest.length + 1} matrices, expected one`);
}

export function chooseCoefficients(
  variables: readonly Variable[],
  file: string,
  wanted?: readonly string[],
): NamedMatrix[] {
  if (!wanted) return recognize(variables, file).flatMap((variable) => read(variable, file));
  // A name may be repeated, but its numbers are decoded once.
  const names = [...new Set(wanted)].filter((name) => name !== "0" || variables.some((v) => v.name === name));
  if (names.length === 0) throw undecided(variables, file, "every coefficient that was asked for is 0");
  const found = new Map(names.map((name) => [name, read(find(variables, name, file), file)]));
  const { rows, cols } = [...found.values()][0][0].matrix;
  const zero = (): Matrix => ({
    rows,
    cols,
    columnStarts: new Int32Array(cols + 1),
    rowIndices: new Int32Array(0),
    re: new Float64Array(0),
  });
  return wanted.flatMap((name) => found.get(name) ?? [{ name, matrix: zero() }]);
}

function numeric(variables: readonly Variable[]): Variable[] {
  return variables.filter((variable) => variable.read);
}

function fieldsOf({ name, fields }: Variable): Variable[] {
  return fields?.().map((field) => ({ ...field, name: `${name}.${field.name}` })) ?? [];
}

function recognize(variables: readonly Variable[], file: string): Variable[] {
  let sets = conventionalSets(variables, "");
  if (sets.length === 0) sets = variables.flatMap((parent) => conventionalSets(fieldsOf(parent), `${parent.name}.`));
  if (sets.length === 1) return sets[0];
  if (sets.length === 0 && numeric(variables).length === 1) return numeric(variables);
  const choices = sets.slice(0, MOST_LISTED).map((set) => set.map(({ name }) => name).join(","));
  const reason = sets.length
    ? `the coefficients could be ${choices.join(" or ")}`
    : "the coefficients are not named K, C, M or K, D, M or A0, A1, …";
  throw undecided(variables, file, reason, choices[0]);
}

function conventionalSets(variables: readonly Variable[], prefix: string): Variable[][] {
  const byName = new Map(variables.map((variable) => [variable.name.slice(prefix.length), variable]));
  const numbered = [...byName.keys()].filter((name) => /^A\d+$/.test(name));
  // With a gap in the numbering one of these names is missing, so that nothing is taken.
  const powers = numbered.length > 1 ? numbered.map((_, k) => `A${k}`) : [];
  return [["K", "C", "M"], ["K", "D", "M"], powers, ["coefficients"]]
    .filter((names) => names.length > 0 && names.every((name) => byName.get(name)?.read))
    .map((names) => names.flatMap((name) => byName.get(name) ?? []));
}

function find(variables: readonly Variable[], name: string, file: string): Variable {
  const parent = variables.find((variable) => name.startsWith(`${variable.name}.`));
  const found = [...variables, ...(parent ? fieldsOf(parent) : [])].findLast((variable) => variable.name === name);
  if (found) return found;
  if (variables[0]?.name === "") throw new InputError(file, "this file has no named variables to choose from");
  throw undecided(variables, file, `there is no variable ${describeValue(name)}`);
}

function read(variable: Variable, file: string): NamedMatrix[] {
  const { name, description } = variable;
  const matrices = variable.read?.() ?? [];
  if (matrices.length === 0) throw new InputError(placeOf(file, name), `got ${description}, expected a matrix`);
  return matrices.map((matrix, k) => ({ name: matrices.length > 1 ? `${name}[${k}]` : name, matrix }));
}

function undecided(variables: readonly Variable[], file: string, reason: string, example?: string): InputError {
  if (variables.length === 0) return new InputError(file, "the file holds no variables");
  if (variables[0].name === "") return new InputError(file, `got ${variables[0].description}, expected a matrix`);
  const all = variables.flatMap((variable) => (variable.fields ? fieldsOf(variable) : [variable]));
  const listed = all.slice(0, MOST_LISTED).map(({ name, description }) => `${name.slice(0, 80)} (${description})`);
  if (all.length > MOST_LISTED) listed.push(`${all.length - MOST_LISTED} more`);
  const names = numeric(all).map(({ name }) => name.slice(0, 80));
  const advice = `. Name the matrices from the constant term up, in the form --variables ${example ?? names.slice(0, 5).join(",")}`;
  return new InputError(
    file,
    `${reason}; the file holds ${listed.join(", ") || "nothing"}${names.length ? advice : ""}`,
  );
}

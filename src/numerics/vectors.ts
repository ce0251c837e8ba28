// Small dense linear algebra on plain arrays. No function changes its arguments.

export type Vector = number[];
/** A list of rows. */
export type Matrix = Vector[];

/** A loop is several times faster than `Array.from`, and this runs in every integral. */
export function range(length: number): number[] {
  const indices = [];
  for (let i = 0; i + 1 <= length; i++) indices.push(i);
  return indices;
}
export const filled = (length: number, value: number): Vector => range(length).map(() => value);
/** The unit vector along coordinate j. */
export const axis = (length: number, j: number): Vector => range(length).map((i) => (i === j ? 1 : 0));
export const diagonal = (entries: Vector): Matrix => entries.map((e, j) => times(axis(entries.length, j), e));
export const identity = (size: number): Matrix => diagonal(filled(size, 1));
export const transpose = (a: Matrix): Matrix => a[0].map((_, j) => a.map((row) => row[j]));
export const times = (v: Vector, factor: number): Vector => v.map((entry) => entry * factor);
export const divided = (v: Vector, divisor: number): Vector => v.map((entry) => entry / divisor);
export const entrywise = (u: Vector, v: Vector): Vector => u.map((entry, j) => entry * v[j]);
/** u + factor·v */
export const plus = (u: Vector, v: Vector, factor = 1): Vector => u.map((entry, j) => entry + factor * v[j]);
export const sum = (v: Vector): number => v.reduce((total, entry) => total + entry, 0);
export const largest = (v: Vector): number => v.reduce((top, entry) => Math.max(top, entry), -Infinity);
export const smallest = (v: Vector): number => v.reduce((low, entry) => Math.min(low, entry), Infinity);
/** The largest absolute entry. */
export const magnitude = (v: Vector): number => v.reduce((top, entry) => Math.max(top, Math.abs(entry)), 0);
/** The index of the first largest entry, or 0 if there is none. */
export const argmax = (v: Vector): number => Math.max(0, v.indexOf(largest(v)));
export const norm = (v: Vector): number => Math.hypot(...v);
/** Scaled to sum to 1. */
export const shares = (v: Vector): Vector => divided(v, sum(v));
export const clamp = (x: number, low: number, high: number): number => Math.min(Math.max(x, low), high);
/** To this many significant digits. */
export const rounded = (value: number, digits: number): number => Number(value.toPrecision(digits));
/** `count` evenly spaced numbers, with both ends. */
export const spaced = (from: number, to: number, count: number): Vector =>
  range(count).map((i) => from + ((to - from) * i) / (count - 1));

export function dot(u: Vector, v: Vector): number {
  let total = 0;
  for (let j = 0; j < u.length; j++) total += u[j] * v[j];
  return total;
}

/** A·v */
export const apply = (a: Matrix, v: Vector): Vector => a.map((row) => dot(row, v));

/** vᵀA */
export function combineRows(v: Vector, a: Matrix): Vector {
  const combined = a[0].map(() => 0);
  for (let i = 0; i < v.length; i++) {
    if (v[i] !== 0) for (let j = 0; j < combined.length; j++) combined[j] += v[i] * a[i][j];
  }
  return combined;
}

/** maxᵢ rowᵢ·v */
export function largestProduct(rows: Matrix, v: Vector): number {
  let top = -Infinity;
  for (const row of rows) top = Math.max(top, dot(row, v));
  return top;
}

/** The lower triangle C with CCᵀ = a, or nothing when a is not positive definite. */
export function cholesky(a: Matrix): Matrix | undefined {
  const lower = a.map((row) => row.map(() => 0));
  for (let i = 0; i < a.length; i++) {
    for (let j = 0; j <= i; j++) {
      const rest = a[i][j] - dot(lower[i], lower[j]);
      // A pivot at rounding level means a singular matrix.
      if (i === j && !(rest > 1e-14 * a[i][i])) return undefined;
      lower[i][j] = i === j ? Math.sqrt(rest) : rest / lower[j][j];
    }
  }
  return lower;
}

/**
 * A square C with CCᵀ = a, or nothing when a is not positive semi-definite. It is the Cholesky triangle where there is
 * one. Otherwise each step takes the pivot with the largest share of its variance left, which is stable for a singular
 * matrix (Higham 1990), and the columns beyond the rank are 0.
 */
export function semidefiniteFactor(a: Matrix): Matrix | undefined {
  const lower = cholesky(a);
  if (lower) return lower;
  let rest = a;
  const columns = a.map(() => {
    const left = a.map((row, i) => (row[i] > 0 ? rest[i][i] / row[i] : 0));
    const pivot = argmax(left);
    if (!(left[pivot] > 1e-13)) return filled(a.length, 0);
    const column = divided(rest[pivot], Math.sqrt(rest[pivot][pivot]));
    rest = rest.map((row, i) => plus(row, column, -column[i]));
    return column;
  });
  const isRounding = (entry: number, i: number, j: number): boolean =>
    Math.abs(entry) <= 1e-9 * Math.sqrt(a[i][i]) * Math.sqrt(a[j][j]);
  return rest.every((row, i) => row.every((entry, j) => isRounding(entry, i, j))) ? transpose(columns) : undefined;
}

/** Solves Cx = v for a lower triangle C. */
export function solveLower(lower: Matrix, v: Vector): Vector {
  const x = v.map(() => 0);
  for (let i = 0; i < v.length; i++) x[i] = (v[i] - dot(lower[i], x)) / lower[i][i];
  return x;
}

/** Solves Cᵀx = v for a lower triangle C. */
export function solveUpper(lower: Matrix, v: Vector): Vector {
  const x = [...v];
  for (let i = v.length - 1; i >= 0; i--) {
    x[i] /= lower[i][i];
    for (let j = 0; j < i; j++) x[j] -= lower[i][j] * x[i];
  }
  return x;
}

// A report reads its anchors alone, so it can leave out the coordinates that their losses ignore. What is
// left is the same kind of law in fewer dimensions: a far better sample, or no sample at all.
import { apply, argmax, axis, divided, dot, largest, norm, plus, range } from '../../numerics/vectors.ts';
import type { Matrix, Vector } from '../../numerics/vectors.ts';
import type { Focus } from '../law.ts';
import { linesIn } from './frame.ts';
import type { Frame } from './frame.ts';

export function coordinatesInUse(frame: Frame, { anchors, purpose }: Focus): number[] {
  const all = range(frame.matrix[0].length);
  if (purpose !== 'report') return all;
  const { rows } = linesIn(frame, anchors.flat());
  const used = all.filter((j) => rows.some((row) => row[j] !== 0));
  return used.length > 0 ? used : [0];
}

/** Below this share of the longest row, what is left of a row outside a span is rounding. */
const ROUNDING = 1e-12;

/** Gram–Schmidt on the longest remainder, until nothing of the vectors is left or the basis has `most`. */
function extendBasis(given: Matrix, vectors: Matrix, most: number): Matrix {
  const basis = [...given];
  const outside = (v: Vector): Vector => basis.reduce((rest, unit) => plus(rest, unit, -dot(unit, rest)), v);
  const smallest = ROUNDING * largest(vectors.map(norm));
  for (let rests = vectors.map(outside); basis.length < most;) {
    const longest = outside(rests[argmax(rests.map(norm))]);
    if (!(norm(longest) > smallest)) break;
    const unit = divided(longest, norm(longest));
    basis.push(unit);
    rests = rests.map((rest) => plus(rest, unit, -dot(unit, rest)));
  }
  return basis;
}

/** `count` orthonormal vectors whose span holds the rows. */
export function basisAround(rows: Matrix, count: number): Matrix {
  const dimension = rows[0].length;
  const basis = extendBasis([], rows, count);
  return basis.length < count
    ? extendBasis(
        basis,
        range(dimension).map((j) => axis(dimension, j)),
        count,
      )
    : basis;
}

/** For a spherical law: how many dimensions the losses see, and the frame of a loss in that many. */
export function spanInUse(frame: Frame, { anchors, purpose }: Focus): { span: number; narrow(rows: Matrix): Frame } {
  const dimension = frame.matrix[0].length;
  const most = Math.min(dimension, anchors[0].length);
  if (most <= 2 || purpose !== 'report') return { span: most <= 2 ? most : dimension, narrow: () => frame };
  const span = Math.max(1, ...anchors.map((rows) => extendBasis([], linesIn(frame, rows).rows, most).length));
  return {
    span,
    narrow(rows) {
      const basis = basisAround(linesIn(frame, rows).rows, span);
      return { ...frame, matrix: frame.matrix.map((row) => apply(basis, row)) };
    },
  };
}

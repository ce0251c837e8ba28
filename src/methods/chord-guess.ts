// A scan evaluates a gauge of two decisions in many close directions. Each value is a root search, which is far shorter
// from a good guess. As g(tx) = t·g(x), two known directions u and v give one: for x = a·u + b·v it is a·g(u) + b·g(v),
// which is exact where the boundary between them is straight.
import { bisector } from 'd3-array';
import { cross } from '../numerics/polygon.ts';
import { clamp } from '../numerics/vectors.ts';
import type { Vector } from '../numerics/vectors.ts';

interface Known {
  x: Vector;
  slope: number;
  value: number;
}

const bySlope = bisector((known: Known) => known.slope);

/** Passes each evaluation a guess from two neighbouring directions so far. It is NaN until there are two. */
export function withChordGuess<T extends { value: number }>(
  evaluate: (x: Vector, guess: number) => T,
): (x: Vector) => T {
  const known: Known[] = [];
  return (x) => {
    const slope = x[1] / x[0];
    const place = bySlope.left(known, slope);
    const first = clamp(place - 1, 0, known.length - 2);
    const [u, v] = [known[first], known[first + 1]];
    const guess = u && v ? (cross(x, v.x) * u.value + cross(u.x, x) * v.value) / cross(u.x, v.x) : NaN;
    const result = evaluate(x, guess);
    if (known[place]?.slope !== slope) known.splice(place, 0, { x, slope, value: result.value });
    return result;
  };
}

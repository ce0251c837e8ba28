import { dot, magnitude, range } from './vectors.ts';

const TERMS = 10;
const CELLS = 4096;
const ANGLES = range(TERMS).map((j) => (Math.PI * (j + 0.5)) / TERMS);
const TRANSFORM = range(TERMS).map((k) => ANGLES.map((angle) => ((k ? 2 : 1) * Math.cos(k * angle)) / TERMS));

/**
 * A fast stand-in for a smooth function: a Chebyshev series per cell of the given width, fitted on
 * first use. Where a series does not converge to about 1e-10, the function itself is called.
 */
export function tabulate(f: (x: number) => number, width: number): (x: number) => number {
  const cells = new Array<Float64Array | null | undefined>(CELLS).fill(undefined);

  function fit(cell: number): Float64Array | null {
    const values = ANGLES.map((angle) => f((cell - CELLS / 2 + (1 + Math.cos(angle)) / 2) * width));
    const series = Float64Array.from(TRANSFORM, (row) => dot(row, values));
    const remainder = Math.abs(series[TERMS - 1]) + 0.1 * Math.abs(series[TERMS - 2]);
    return Number.isFinite(remainder) && remainder < 1e-10 + 1e-13 * magnitude(values) ? series : null;
  }

  return (x) => {
    const position = x / width;
    const below = Math.floor(position);
    if (!(Math.abs(below) < CELLS / 2)) return f(x);
    const cell = (below + CELLS / 2) | 0;
    if (cells[cell] === undefined) cells[cell] = fit(cell);
    const series = cells[cell];
    if (!series) return f(x);
    const t = 2 * (position - below) - 1;
    let near = 0;
    let far = 0;
    for (let k = TERMS - 1; k > 0; k--) {
      const next = 2 * t * near - far + series[k];
      far = near;
      near = next;
    }
    return t * near - far + series[0];
  };
}

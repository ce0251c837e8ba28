import type { Point } from '../../numerics/polygon.ts';
import { clamp } from '../../numerics/vectors.ts';

/** All tables share this memory, since fresh pages cost a tenth of a step of δ. */
let memory = new Float64Array(0);

/**
 * The total weight of the points in any box of a plot, in constant time, from a summed-area table on a grid of square
 * cells. The first call of `within` builds the table, so every `add` must come before it. A new table spoils
 * the last one.
 */
export class Clutter {
  private readonly columns: number;
  private readonly rows: number;
  private readonly sums: Float64Array;
  private summed = false;

  constructor(
    width: number,
    height: number,
    private readonly cell: number,
  ) {
    [this.columns, this.rows] = [width, height].map((length) => Math.ceil(length / cell) + 2);
    const length = this.columns * this.rows;
    if (memory.length < length) memory = new Float64Array(length);
    this.sums = memory.subarray(0, length).fill(0);
  }

  /** A point with a `radius` also counts at the four corners of the square around it. */
  add([a, b]: Point, weight: number, radius = 0): void {
    this.sums[this.index(a, b)] += weight;
    if (radius > 0)
      for (let u = -1; u <= 1; u += 2)
        for (let v = -1; v <= 1; v += 2) this.sums[this.index(a + u * radius, b + v * radius)] += weight;
  }

  within([a, b]: Point, [across, up]: Point): number {
    if (!this.summed) this.sum();
    const at = (x: number, y: number): number => this.sums[this.index(x, y)];
    const left = a - across - this.cell;
    const right = a + across;
    const top = b - up - this.cell;
    const bottom = b + up;
    return at(right, bottom) - at(left, bottom) - at(right, top) + at(left, top);
  }

  private index(a: number, b: number): number {
    return (
      clamp(Math.floor(b / this.cell) + 1, 0, this.rows - 1) * this.columns +
      clamp(Math.floor(a / this.cell) + 1, 0, this.columns - 1)
    );
  }

  private sum(): void {
    const { sums, columns } = this;
    for (let row = 1; row < this.rows; row++) {
      for (let at = row * columns, line = 0; at < (row + 1) * columns; at++)
        sums[at] = sums[at - columns] + (line += sums[at]);
    }
    this.summed = true;
  }
}

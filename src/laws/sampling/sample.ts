// A sample of any size, held as a lazy tree. The scenario approach may need 10¹² scenarios, of which a handful bind.
//
// Each cell of the tree knows how many points it holds and bounds their loss. Opening it draws a few of its points and
// divides the rest among smaller cells. A search by branch and bound opens only the cells that could hold a point of
// interest. A cell's contents depend on its own random stream alone, so the sample is one fixed object, in whatever
// order it is searched, and has the law of plain sampling.
//
// The cells are in `polar-cells.ts` (a radius times a direction) and `shock-cells.ts` (independent shocks), which
// start from the largest losses, and in `quantile-cells.ts`, which reaches the smallest as quickly.
// `hazard-cells.ts` gives independent factors of different laws a radius and a direction.
// `growing.ts` puts the points in an order of arrival.
import FlatQueue from 'flatqueue';
import { dot, times } from '../../numerics/vectors.ts';
import type { Matrix, Vector } from '../../numerics/vectors.ts';
import { factorsAt, linesIn } from '../rays/coordinates/affine-map.ts';
import type { AffineMap } from '../rays/coordinates/affine-map.ts';

export interface SamplePoint {
  /** Standard coordinates. */
  z: Vector;
  /** The radius, or the largest shock. */
  size: number;
  /** In a growing sample, the number of this scenario, counted from 1. */
  position?: number;
}

export interface Contents {
  points: SamplePoint[];
  cells: Cell[];
}

export interface Cell {
  /** No point in the cell has a larger size. */
  size: number;
  /** How many points it holds; for a Poisson process, their rate. */
  count: number;
  /** No point in the cell has a larger row·z. */
  bound(row: Vector): number;
  /** Draws the contents. It uses up the cell's random stream, so it is called once, and `Sample` keeps the result. */
  open(): Contents;
  contents?: Contents;
  /** The same cell, not yet opened. Opening it leaves this one's random stream unused. */
  copy?(): Cell | undefined;
}

export interface SampleTree {
  affine: AffineMap;
  root: Cell;
  /** Where a law measures size differently for different counts, an increasing map to a measure that they share. */
  commonSize?(size: number): number;
}

export interface Found {
  /** Highest score first. */
  points: SamplePoint[];
  /** The highest score that a point left unseen could have. */
  unseen: number;
}

interface Query {
  /** Only scores above this count. */
  above: number;
  /** Only this many of the highest are returned. */
  maxPoints: number;
  /** Settle for any points above the level rather than the very highest. */
  stopEarly?: boolean;
  /** These points do not count. */
  without?: ReadonlySet<SamplePoint>;
}

/** What one sample may hold, in units of 8 bytes: about 100 MB. */
const SAMPLE_BUDGET = 12e6;
/** The approximate cost of a point and of a cell beyond their vectors, in the same units. */
const POINT_OVERHEAD = 14;
const CELL_OVERHEAD = 70;

/** How many cells one sample may open without keeping them. It bounds the time, to about a minute. */
const MAX_COPIES = 400_000;

/** The union of independent blocks of one law. */
export class Sample {
  private held = 0;
  private copies = 0;
  pointsDrawn = 0;

  constructor(
    private readonly blocks: SampleTree[],
    /** Points with a later position are not part of the sample. */
    private readonly lastPosition = Infinity,
    private readonly budget = SAMPLE_BUDGET,
  ) {}

  /**
   * Whether the memory budget is spent. Searches then stop at the first cell not yet opened, and `unseen` says what
   * they may have missed.
   */
  get exhausted(): boolean {
    return this.held > this.budget;
  }

  add(block: SampleTree): void {
    this.blocks.push(block);
  }

  /** The same points, moved away from the law's mean parameter, or else from 0, by a factor. */
  stretched(factor: number): Sample {
    const stretch = (affine: AffineMap): AffineMap => ({
      ...affine,
      matrix: affine.matrix.map((row) => times(row, factor)),
    });
    const blocks = this.blocks.map((block) => ({ ...block, affine: stretch(block.affine) }));
    return new Sample(blocks, this.lastPosition, this.budget);
  }

  /** The point that stretching leaves in place. */
  get centre(): Vector {
    const { mean, matrix } = this.blocks[0].affine;
    return mean ?? matrix.map(() => 0);
  }

  /** The losses L of a point. */
  factors(point: SamplePoint): Vector {
    return factorsAt(this.blocks[0].affine, point.z);
  }

  /** The points with the largest loss maxᵢ rowᵢ·L. */
  worst(rows: Matrix, query: Query): Found {
    const lines = linesIn(this.blocks[0].affine, rows);
    const highest = (score: (row: Vector) => number): number => {
      let top = -Infinity;
      for (let i = 0; i < rows.length; i++) top = Math.max(top, lines.offsets[i] + score(lines.rows[i]));
      return top;
    };
    return this.search(
      (cell) => highest((row) => cell.bound(row)),
      (point) => highest((row) => dot(row, point.z)),
      query,
    );
  }

  /** A point with row·L above a level. The search is depth first and keeps nothing, so it can go past the budget. */
  anyAbove(row: Vector, level: number): SamplePoint | 'none' | 'unknown' {
    const { rows, offsets } = linesIn(this.blocks[0].affine, [row]);
    const [line, room] = [rows[0], level - offsets[0]];
    const stack = this.blocks.map(({ root }) => root);
    for (let cell = stack.pop(); cell; cell = stack.pop()) {
      if (!(cell.bound(line) > room)) continue;
      const contents = cell.contents ?? (this.copies++ < MAX_COPIES ? cell.copy?.()?.open() : undefined);
      if (!contents) return 'unknown';
      const found = contents.points.find(({ z, position = 0 }) => position <= this.lastPosition && dot(line, z) > room);
      if (found) return found;
      stack.push(...contents.cells);
    }
    return 'none';
  }

  /** The points of largest size. */
  largest(maxPoints: number): SamplePoint[] {
    return this.search(
      (cell) => cell.size,
      (point) => point.size,
      { above: -1, maxPoints },
    ).points;
  }

  /**
   * Best-first branch and bound. `level` is the score to beat: the query's, and then the lowest of a full set of kept
   * points. The search ends when no cell's bound exceeds it.
   */
  private search(boundOf: (cell: Cell) => number, scoreOf: (point: SamplePoint) => number, query: Query): Found {
    // Both queues give their lowest priority first: the cell with the highest bound, and the worst point kept.
    const cells = new FlatQueue<Cell>();
    const kept = new FlatQueue<SamplePoint>();
    const topBound = (): number => -(cells.peekValue() ?? Infinity);
    let level = query.above;
    let maxVisits = Infinity;
    for (const { root } of this.blocks) cells.push(root, -boundOf(root));
    for (let visits = 0; topBound() > level && visits < maxVisits; visits++) {
      if (this.exhausted && !cells.peek()?.contents) break;
      const contents = this.open(cells.pop() as Cell);
      for (const point of contents.points) {
        if ((point.position ?? 0) > this.lastPosition) continue;
        const score = scoreOf(point);
        if (!(score > level) || query.without?.has(point)) continue;
        kept.push(point, score);
        if (kept.length > query.maxPoints) kept.pop();
        if (kept.length === query.maxPoints) level = kept.peekValue() ?? Infinity;
        // Once a point is found, go on for about as long again, and a few cells for each point wanted.
        if (query.stopEarly) maxVisits = Math.min(maxVisits, 2 * visits + 4 * query.maxPoints);
      }
      for (const cell of contents.cells) {
        const bound = boundOf(cell);
        if (bound > level) cells.push(cell, -bound);
      }
    }
    const points: SamplePoint[] = [];
    while (kept.length > 0) points.push(kept.pop() as SamplePoint);
    return { points: points.reverse(), unseen: Math.max(topBound(), level) };
  }

  private open(cell: Cell): Contents {
    if (cell.contents) return cell.contents;
    const { points, cells } = (cell.contents = cell.open());
    const dimension = this.blocks[0].affine.matrix[0].length;
    this.pointsDrawn += points.length;
    this.held += points.length * (dimension + POINT_OVERHEAD) + cells.length * (2 * dimension + CELL_OVERHEAD);
    return cell.contents;
  }
}

// The cells (see `sample.ts`) of a law Z = ρ·W, whose points are drawn in order of falling radius.
//
// Give each of k points an exponential arrival time t, and the radius with tail probability 1 − e⁻ᵗ. The first to
// arrive is the largest, and while `count` points remain, the wait for the next is Exp(1)/count (Rényi 1953). A cell
// draws its first few points in this way, and divides the rest binomially between two halves of its sector of
// directions. Waiting has no memory, so both halves go on from the same time. Directions in which no decision can fail
// are never explored.
//
// The constants and the order of the draws decide the scenarios of released links, and must not change.
import type { Random } from '../../numerics/random.ts';
import { logComplement } from '../../numerics/special.ts';
import { entrywise, times } from '../../numerics/vectors.ts';
import type { Vector } from '../../numerics/vectors.ts';
import type { Radius } from '../rays/radii/radius.ts';
import type { Cell, Contents, SamplePoint } from './sample.ts';
import type { BoxedSector, Sector } from './sectors.ts';

/** The number of points that the root draws. Released links depend on it. */
export const ROOT_POINTS = 24;
/** The number that any other cell draws. */
const CELL_POINTS = 6;

/** A map from ρ·W to the point, for a law that is polar only in other coordinates. */
export interface Warp {
  pointAt(polar: Vector): Vector;
  /** An upper bound on row·point over the directions of a sector and the radii up to `size`. */
  boundIn(sector: Sector, size: number): (row: Vector) => number;
}

/** One convex map with map(0) = 0 for every coordinate. It lies below its chord up to the largest that a cell allows. */
export const convexWarp = (map: (coordinate: number) => number): Warp => ({
  pointAt: (polar) => polar.map(map),
  boundIn(sector, size) {
    const chords = (sector as BoxedSector).upperBounds().map((share) => map(size * share) / (size * share));
    return (row) => size * sector.support(entrywise(row, chords));
  },
});

/** What all cells of one tree share. */
interface Ordering {
  /** The radius of the point that arrives at this time. */
  radiusAt(time: number): number;
  /** A finite sample loses a point with each draw; a Poisson process keeps its rate. */
  finite: boolean;
  warp?: Warp;
}

class PolarCell implements Cell {
  readonly size: number;
  /** The arrival time of the cell's first and largest point. */
  private readonly time: number;
  private warpedBound?: (row: Vector) => number = undefined;
  contents?: Contents = undefined;

  constructor(
    private readonly ordering: Ordering,
    private readonly sector: Sector,
    readonly count: number,
    private readonly start: number,
    private readonly random: Random,
    private readonly batch: number,
  ) {
    this.time = start + random.exponential() / count;
    this.size = ordering.radiusAt(this.time);
  }

  bound(row: Vector): number {
    const { ordering, sector, size } = this;
    return ordering.warp ? (this.warpedBound ??= ordering.warp.boundIn(sector, size))(row) : size * sector.support(row);
  }

  copy(): Cell {
    return new PolarCell(this.ordering, this.sector, this.count, this.start, this.random.restarted(), this.batch);
  }

  open(): Contents {
    const { ordering, sector, random } = this;
    const points: SamplePoint[] = [];
    let { time, count, size } = this;
    for (;;) {
      const z = times(sector.draw(random), size);
      points.push({ size, z: ordering.warp ? ordering.warp.pointAt(z) : z });
      if (ordering.finite) count--;
      if (count <= 0 || points.length === this.batch) break;
      time += random.exponential() / count;
      size = ordering.radiusAt(time);
    }
    const parts = sector.split();
    const total = parts.reduce((mass, part) => mass + part.mass, 0);
    const isBinomial = ordering.finite && parts.length === 2;
    const counts = isBinomial
      ? random.deal(count, parts[0].mass, parts[1].mass)
      : parts.map(({ mass }) => (count * mass) / total);
    const cells = parts.flatMap((part, i) =>
      counts[i] > 0 ? [new PolarCell(ordering, part.sector, counts[i], time, random.fork(i), CELL_POINTS)] : [],
    );
    return { points, cells };
  }
}

/** The root of a sample of `count` independent points. */
export function polarSample(sector: Sector, radius: Radius, count: number, random: Random, warp?: Warp): Cell {
  const radiusAt = (time: number): number => radius.atHazard(-logComplement(-time));
  return new PolarCell({ radiusAt, finite: true, warp }, sector, count, 0, random, ROOT_POINTS);
}

/** The points Γⱼ^(−1/α) Θⱼ, where Γⱼ are the arrival times of a Poisson process of rate 1. */
export function polarPoissonPoints(sector: Sector, alpha: number, random: Random): Cell {
  return new PolarCell({ radiusAt: (time) => time ** (-1 / alpha), finite: false }, sector, 1, 0, random, ROOT_POINTS);
}

// The three laws of a direction W that are independent of the radius: atoms, a simplex and a sphere.
import { apply, argmax, axis, divided, dot, norm, plus, range, times } from '../../numerics/vectors.ts';
import type { Matrix, Vector } from '../../numerics/vectors.ts';
import type { LossModel } from '../law.ts';
import { atomSector, simplexSector, sphereSector } from '../sampling/sectors.ts';
import type { Sector } from '../sampling/sectors.ts';
import { atomRays, sumOverRays } from './fan.ts';
import type { RayIntegrator, WeightedRays } from './fan.ts';
import type { Frame, Lines } from './frame.ts';
import { importanceRays } from './importance.ts';
import { integrateCircle, integrateSegment } from './planar.ts';
import { simplexProposals, sphereProposals } from './proposals.ts';
import type { Radius } from './radius.ts';
import { RayLoss } from './ray-loss.ts';

export interface Directions {
  /** All directions, for drawing scenarios. */
  sector: Sector;
  /** The radius may depend on the dimension, because a sphere reduces to the span of the rows. */
  lossModel(frame: Frame, radiusIn: (dimension: number) => Radius): LossModel;
}

export const lossesOnRays =
  (frame: Frame, radius: Radius, rays: WeightedRays) =>
  (rows: Matrix): RayLoss =>
    new RayLoss(frame, radius, rows, (lines) => sumOverRays(rays, lines, radius));

export function atomDirections(atoms: Matrix, weights: Vector): Directions {
  const rays = atomRays(atoms, weights);
  return {
    sector: atomSector(atoms, weights),
    lossModel: (frame, radiusIn) => ({
      isSampled: () => false,
      losses: () => lossesOnRays(frame, radiusIn(rays.dimension), rays),
    }),
  };
}

/** W = D^power with D ~ Dirichlet(concentration). */
export function simplexDirections(concentration: Vector, power: number): Directions {
  const n = concentration.length;
  if (n === 1) return atomDirections([[1]], [1]);
  return {
    sector: simplexSector(concentration, power),
    lossModel: (frame, radiusIn) => ({
      isSampled: () => n > 2,
      losses(focus) {
        const radius = radiusIn(n);
        if (n > 2)
          return lossesOnRays(
            frame,
            radius,
            importanceRays(simplexProposals(concentration, power), frame, radius, focus),
          );
        return (rows) =>
          new RayLoss(frame, radius, rows, (lines) =>
            integrateSegment(lines, radius, concentration, power, focus.coarse),
          );
      },
    }),
  };
}

/** `count` orthonormal vectors whose span holds the rows. */
function basisAround(rows: Matrix, count: number): Matrix {
  const dimension = rows[0].length;
  const basis: Matrix = [];
  const outside = (v: Vector): Vector => basis.reduce((rest, unit) => plus(rest, unit, -dot(unit, rest)), v);
  while (basis.length < count) {
    const rests = [...rows, ...range(dimension).map((j) => times(axis(dimension, j), 1e-12))].map(outside);
    const longest = outside(rests[argmax(rests.map(norm))]);
    basis.push(divided(longest, norm(longest)));
  }
  return basis;
}

function integrateSpan(lines: Lines, radius: Radius, span: number): RayIntegrator {
  const basis = basisAround(lines.rows, span);
  if (span === 1) return sumOverRays(atomRays([basis[0], times(basis[0], -1)], [0.5, 0.5]), lines, radius);
  return integrateCircle(
    lines,
    radius,
    basis,
    lines.rows.map((row) => apply(basis, row)),
  );
}

/** W uniform on the unit sphere. One or two rows see only a line or a plane of it, in any dimension. */
export function sphereDirections(n: number): Directions {
  return {
    sector: sphereSector(n),
    lossModel: (frame, radiusIn) => ({
      isSampled: (rowCount) => Math.min(n, rowCount) > 2,
      losses(focus) {
        const span = Math.min(n, focus.anchors[0].length);
        const radius = radiusIn(span > 2 ? n : span);
        if (span > 2) return lossesOnRays(frame, radius, importanceRays(sphereProposals(n), frame, radius, focus));
        return (rows) => new RayLoss(frame, radius, rows, (lines) => integrateSpan(lines, radius, span));
      },
    }),
  };
}

// With two standard coordinates, one parameter t describes all rays, and a mean over them is ∫ density(t)·f(ray(t)) dt.
// It is computed by tanh-sinh quadrature, which converges fast only on a smooth integrand. So most of this file finds
// the cuts: the values of t at which the integrand has a kink or a narrow peak.
import { corners } from '../../../numerics/polygon.ts';
import { integrate, splitAt } from '../../../numerics/quadrature.ts';
import type { Estimate, Piece } from '../../../numerics/quadrature.ts';
import { expit, logBeta } from '../../../numerics/special.ts';
import { plus, range } from '../../../numerics/vectors.ts';
import type { Vector } from '../../../numerics/vectors.ts';
import { RayBundle } from './ray-bundle.ts';
import type { RayIntegrator, Rays } from './ray-bundle.ts';
import type { Lines } from '../coordinates/affine-map.ts';
import type { Radius } from '../radii/radius.ts';

/** One ray, overwritten at every node of the rule. */
export interface MovingRay extends Rays {
  directions: Float64Array;
  origins?: Float64Array;
  floors?: Float64Array;
}

/** A part of the family of rays, for a parameter from 0 to `end`. */
export interface Arc {
  end: number;
  /** The parameters at which the tail along the ray has a kink. */
  cuts: (level: number) => number[];
  /** Moves the ray to this parameter and returns its density. */
  place(at: number): number;
}

/** The relative change at which the rule stops halving its step. The error is then roughly the square of it. */
const TOLERANCES = { fine: 2e-6, coarse: 3e-3 };
/** General rows have layers at the ends of pieces, over which two rough rules may agree to 10⁻⁶ by chance. */
const GENERAL_TOLERANCE = 3e-8;
/** A picture need not refine the pieces, or their ends, that hold less than this share. */
const COARSE_NEGLIGIBLE = 1e-6;

/** The integral of a mean over rays, as accurate as its lines and its use need. */
export const integrateMean = (pieces: Piece[], { general }: Lines, coarse?: boolean): Estimate =>
  coarse
    ? integrate(pieces, TOLERANCES.coarse, undefined, COARSE_NEGLIGIBLE)
    : integrate(pieces, general ? GENERAL_TOLERANCE : TOLERANCES.fine);

export const movingRay = (dimension: number): MovingRay => ({
  count: 1,
  dimension,
  directions: new Float64Array(dimension),
});

/** The integrator for the sum of the arcs' integrals. `visit` uses the nodes that integrate the tail accurately. */
export function integrateArcs(
  ray: MovingRay,
  arcs: Arc[],
  lines: Lines,
  radius: Radius,
  coarse = false,
): RayIntegrator {
  const tolerance = coarse ? TOLERANCES.coarse : TOLERANCES.fine;
  const bundle = new RayBundle(ray, lines, radius);
  const move = (arc: Arc, at: number): number => {
    const density = arc.place(at);
    bundle.project();
    return density;
  };
  const pieces = (levels: number[], f: (bundle: RayBundle, ray: number) => number): (Piece & { arc: Arc })[] => {
    // This runs for every integral, where loops are measurably faster than `flatMap`.
    const all = [];
    for (const arc of arcs) {
      const integrand = (at: number): number => {
        const density = move(arc, at);
        return density > 0 ? density * f(bundle, 0) : 0;
      };
      const cuts = levels.length === 1 ? arc.cuts(levels[0]) : levels.flatMap(arc.cuts);
      for (const [from, to] of splitAt(0, arc.end, cuts)) all.push({ from, to, arc, f: integrand });
    }
    return all;
  };
  const visitNodes = (levels: number[], shape: () => number, f: Parameters<RayIntegrator['visit']>[1]): void => {
    integrate(pieces(levels, shape), tolerance, ({ arc }, at, weight) => {
      const density = move(arc, at);
      if (density > 0) f(bundle, 0, weight * density);
    });
  };
  return {
    coarse,
    mean: (level, f) => integrateMean(pieces([level], f), lines, coarse),
    visit: (level, f) => visitNodes([level], () => bundle.tail(0, level), f),
    visitSlab: (bottom, top, f) => visitNodes([bottom, top], () => bundle.slab(0, bottom, top), f),
  };
}

/** How far each row is from the level at the origin. The safe polygon is {z : rowᵢ·z ≤ roomᵢ}. */
export const roomsAt = ({ offsets }: Lines, level: number): Vector => offsets.map((offset) => level - offset);

/** Beyond this many rows, their pairs are too many to cut at, and each matters little. */
const MAX_PAIRED_ROWS = 6;

/** The lines row·z = room on which one constraint overtakes another. The excess and its gradient have kinks there. */
export function ties({ rows, offsets }: Lines): { row: Vector; room: number }[] {
  if (rows.length > MAX_PAIRED_ROWS) return [];
  return rows.flatMap((row, i) =>
    range(i).map((j) => ({ row: plus(row, rows[j], -1), room: offsets[j] - offsets[i] })),
  );
}

/** Cuts from a tiny parameter upwards, so that a layer at that depth is seen whatever else its piece holds. */
export function ladderFrom(depth: number): number[] {
  const cuts = [];
  for (let cut = depth; cut > 1e-300 && cut < 1e-4; cut *= 1e4) cuts.push(cut);
  return cuts;
}

/** Up to this a + b, a beta density is wide enough for the rule to find unaided. */
const MAX_BROAD_CONCENTRATION = 40;

/**
 * Cuts at the peak of a concentrated Beta(a, b), which could otherwise lie between all the nodes, and about six
 * deviations to each side. In log-odds the peak is at log(a/b), with a deviation of about √(1/a + 1/b). For a < 1 the
 * cuts surround the share 1/b, where the density falls away.
 */
function aroundPeak(a: number, b: number): number[] {
  if (a + b <= MAX_BROAD_CONCENTRATION) return [];
  const [left, right] = [a, b].map((shape) => Math.max(shape, 1));
  const deviation = Math.sqrt(1 / left + 1 / right);
  return [-6, 0, 6].map((steps) => expit(Math.log(left / right) + steps * Math.min(deviation, 0.7)));
}

/** Directions (D₁^p, D₂^p) with D ~ Dirichlet(a₁, a₂), in two halves so that a small Dⱼ keeps its digits. */
export function integrateSegment(
  lines: Lines,
  radius: Radius,
  concentration: Vector,
  power: number,
  coarse?: boolean,
): RayIntegrator {
  const ray = movingRay(2);
  const logNormaliser = logBeta(concentration[0], concentration[1]);
  // The binding constraint changes at the directions of the corners of {z : rowᵢ·z ≤ 1}.
  const switches = corners(
    lines.rows,
    lines.rows.map(() => 1),
  );
  const arcs = range(2).map((small): Arc => {
    const a = concentration[small];
    const b = concentration[1 - small];
    // The smaller share D has the density D^(a−1)(1 − D)^(b−1)/B(a, b). For a < 1, the parameter t = D^a removes its
    // pole at 0.
    const exponent = Math.min(a, 1);
    const towards = (z: Vector): number =>
      z[1 - small] / z[small] > 0 ? (1 / (1 + (z[1 - small] / z[small]) ** (1 / power))) ** exponent : 0;
    const fixedCuts = [...switches.map(towards), ...aroundPeak(a, b).map((share) => share ** exponent)];
    // A row with both signs turns from a gain to a loss where it is perpendicular to the direction.
    if (lines.general) fixedCuts.push(...lines.rows.map(([x, y]) => towards([y, -x])));
    // Where a row uses up its room exactly at the radius's kink. Only laws with p = 1 have a kink.
    const atKink = (row: Vector, room: number): number[] =>
      radius.kink ? [((room / radius.kink - row[1 - small]) / (row[small] - row[1 - small])) ** exponent] : [];
    if (lines.general) fixedCuts.push(...ties(lines).flatMap(({ row, room }) => atKink(row, room)));
    // A row that gains from the smaller factor fails where that factor is tiny: below the share at which it makes up for
    // the other factor and the room, at a typical radius.
    const layer = (row: Vector, room: number): number[] => {
      const rest = Math.max(Math.abs(room) / radius.atHazard(1) || 0, Math.abs(row[1 - small]));
      return row[small] < 0 ? ladderFrom((rest / -row[small]) ** (exponent / power)) : [];
    };
    return {
      end: 0.5 ** exponent,
      cuts(level) {
        if (!lines.general && !radius.kink) return fixedCuts;
        const rooms = roomsAt(lines, level);
        const cuts = [...fixedCuts, ...lines.rows.flatMap((row, i) => atKink(row, rooms[i]))];
        if (!lines.general) return cuts;
        return [
          ...cuts,
          ...corners(lines.rows, rooms).map(towards),
          ...lines.rows.flatMap((row, i) => layer(row, rooms[i])),
        ];
      },
      place(at) {
        const logSmall = Math.log(Math.max(at, 1e-308)) / exponent;
        const logLarge = Math.log1p(-(exponent === 1 ? at : Math.exp(logSmall)));
        ray.directions[small] = Math.exp(power * logSmall);
        ray.directions[1 - small] = Math.exp(power * logLarge);
        if (a === 1 && b === 1) return 1;
        return Math.exp((a - exponent) * logSmall + (b - 1) * logLarge - logNormaliser) / exponent;
      },
    };
  });
  return integrateArcs(ray, arcs, lines, radius, coarse);
}

/**
 * Directions uniform on the circle through two orthonormal vectors, whose plane holds every row. `flatRows` are the
 * rows in that basis, and the parameter is the angle.
 */
export function integrateCircle(
  lines: Lines,
  radius: Radius,
  [first, second]: Vector[],
  flatRows: Vector[],
  coarse?: boolean,
): RayIntegrator {
  const ray = movingRay(first.length);
  const turn = 2 * Math.PI;
  const angle = ([x, y]: Vector): number => (Math.atan2(y, x) + turn) % turn;
  // Kinks lie where a row is perpendicular to the direction, and where the binding constraint changes. The latter are
  // the corners of the safe polygon, which move with the level and tend to these as it grows.
  const farCorners = corners(
    flatRows,
    flatRows.map(() => 1),
  );
  const fixedCuts = [
    ...flatRows.flatMap(([x, y]) => [
      [-y, x],
      [y, -x],
    ]),
    ...farCorners,
  ].map(angle);
  const arc: Arc = {
    end: turn,
    cuts: (level) => [...fixedCuts, ...corners(flatRows, roomsAt(lines, level)).map(angle)],
    place(at) {
      const cos = Math.cos(at);
      const sin = Math.sin(at);
      for (let j = 0; j < first.length; j++) ray.directions[j] = cos * first[j] + sin * second[j];
      return 1 / turn;
    },
  };
  return integrateArcs(ray, [arc], lines, radius, coarse && lines.general);
}

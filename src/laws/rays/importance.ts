// Importance sampling of rays. The proposal is a mixture that starts from each constraint's likely
// directions and is refitted to pilot samples (population Monte Carlo). Part of it always stays as
// it started, which bounds the weights.
import type { Random } from '../../numerics/random.ts';
import { clamp, filled, largest, norm, range, shares, sum } from '../../numerics/vectors.ts';
import type { Focus } from '../law.ts';
import { sumOverRays } from './fan.ts';
import type { WeightedRays } from './fan.ts';
import type { Frame, Lines } from './frame.ts';
import { steepness } from './radius.ts';
import type { Radius } from './radius.ts';
import { quantileAlong, unitLines } from './ray-loss.ts';

/** A law of directions whose density against the true one is exp(constant + natural·statistic), or similar. */
export interface Component {
  /** Fills in the direction, and the statistic on which densities depend. */
  draw(random: Random, direction: Float64Array, statistic: Float64Array): void;
  /** log(this density ÷ the true density) */
  logRatio(statistic: Float64Array): number;
}

export interface Proposals {
  dimension: number;
  /** The true law of directions. */
  plain: Component;
  /** Components for the directions that matter when the tail grows like (row·direction)^steepness. */
  aimedAt(rows: number[][], steepness: number): Component[];
  /** The component that matches weighted statistics; the weights sum to 1. */
  fit(statistics: Float64Array[], weights: number[]): Component;
}

export interface Aim {
  lines: Lines;
  level?: number;
}

const MOST_ROWS = 24;
const KEPT_SHARE = 0.25;
const SMALLEST_FIT = 12;

export function aimsOf(frame: Frame, { anchors, level }: Focus): Aim[] {
  return anchors.map((rows) => {
    const { lines, size } = unitLines(frame, rows);
    return { lines, level: level === undefined ? undefined : level / size };
  });
}

/** Each ray's share in the tails that are aimed at, averaged over the aims. */
export function relevance(rays: WeightedRays, aims: Aim[], radius: Radius, delta: number): number[] {
  const total = filled(rays.count, 0);
  for (const aim of aims) {
    const integrator = sumOverRays(rays, aim.lines, radius);
    const level = aim.level ?? quantileAlong(integrator, aim.lines, radius, delta);
    const terms: number[] = [];
    integrator.visit(level, (fan, ray, weight) => terms.push(weight * fan.tail(ray, level)));
    const tail = sum(terms);
    if (tail > 0 && tail < Infinity) terms.forEach((term, ray) => (total[ray] += term / tail / aims.length));
  }
  return total;
}

/** Even counts in proportion to the weights, so that each stratum has whole pairs. */
export const pairedCounts = (weights: number[], size: number): number[] =>
  shares(weights).map((share) => 2 * Math.max(1, Math.round((share * size) / 2)));

/** The pilot samples that tune a proposal before the real one is drawn. */
export const pilotSizes = ({ size }: Focus): number[] =>
  filled(size > 1024 ? 2 : 1, clamp(size / 4, Math.min(size, 512), 4096));

interface Drawn extends WeightedRays {
  statistics: Float64Array[];
  /** For each ray, the chance that each component produced it. */
  sources: number[][];
}

function drawMixture(
  components: Component[],
  counts: number[],
  dimension: number,
  random: Random,
  pilot: boolean,
): Drawn {
  const count = sum(counts);
  const directions = new Float64Array(count * dimension);
  const store = new Float64Array((pilot ? count : 1) * dimension);
  const drawn = { count, dimension, directions, weights: new Float64Array(count), sampled: true };
  const statistics: Float64Array[] = [];
  const sources: number[][] = [];
  const direction = new Float64Array(dimension);
  const terms = filled(components.length, 0.5);
  let ray = 0;
  components.forEach((component, c) => {
    for (let i = 0; i < counts[c]; i++, ray++) {
      const statistic = pilot ? store.subarray(ray * dimension, (ray + 1) * dimension) : store;
      component.draw(random, direction, statistic);
      directions.set(direction, ray * dimension);
      let density = 0;
      for (let k = 0; k < terms.length; k++) {
        const logRatio = components[k].logRatio(statistic);
        // The plain component's ratio is 1, so anything below e⁻²⁵ is lost beside it.
        density += terms[k] = logRatio < -25 ? 0 : counts[k] * Math.exp(Math.min(logRatio, 690));
      }
      drawn.weights[ray] = 1 / density;
      if (!pilot) continue;
      statistics.push(statistic);
      sources.push(terms.map((term) => term / density));
    }
  });
  return { ...drawn, statistics, sources };
}

function startingComponents(proposals: Proposals, aims: Aim[], radius: Radius, delta: number): Component[] {
  const perAim = Math.max(1, Math.floor(MOST_ROWS / aims.length));
  const typical = radius.atHazard(-Math.log(delta));
  const rows = aims.flatMap(({ lines }) => {
    const danger = lines.rows.map((row, i) => lines.offsets[i] + typical * norm(row));
    const order = range(danger.length).sort((i, j) => danger[j] - danger[i]);
    return order.slice(0, perAim).map((i) => lines.rows[i]);
  });
  const rarity = aims.map(({ lines, level }) =>
    level === undefined ? delta : radius.tail((level - largest(lines.offsets)) / largest(lines.rows.map(norm)) || 0),
  );
  const tilt = steepness(radius, clamp(Math.min(...rarity), 1e-290, 0.5));
  return [
    proposals.plain,
    ...proposals.aimedAt(
      rows.filter((row) => norm(row) > 0),
      tilt,
    ),
  ];
}

export function importanceRays(proposals: Proposals, frame: Frame, radius: Radius, focus: Focus): WeightedRays {
  const aims = aimsOf(frame, focus);
  const start = startingComponents(proposals, aims, radius, focus.delta);
  let components = start;
  let weights = filled(start.length, 1);
  for (const pilotSize of pilotSizes(focus)) {
    const pilot = drawMixture(components, pairedCounts(weights, pilotSize), proposals.dimension, focus.random, true);
    const useful = relevance(pilot, aims, radius, focus.delta);
    if (!(sum(useful) > 0)) break;
    const credit = components.map((_, c) => useful.map((share, ray) => share * pilot.sources[ray][c]));
    const earned = credit.map(sum);
    // A fit needs several effective points per parameter, or it chases noise.
    const fitted = range(components.length).filter((c) => {
      const effective = earned[c] ** 2 / sum(credit[c].map((share) => share * share));
      return c > 0 && earned[c] > 0.01 && effective > SMALLEST_FIT + 2 * proposals.dimension;
    });
    const carried = range(components.length).filter(
      (c) => c < start.length || (!fitted.includes(c) && earned[c] > 0.005),
    );
    const floor = (c: number): number =>
      c >= start.length ? 0 : KEPT_SHARE * (1 / start.length + (c === 0 ? 0.1 : 0));
    weights = [
      ...carried.map((c) => floor(c) + earned[c] * (fitted.includes(c) ? 0.15 : 1)),
      ...fitted.map((c) => earned[c]),
    ];
    components = [
      ...carried.map((c) => components[c]),
      ...fitted.map((c) => proposals.fit(pilot.statistics, shares(credit[c]))),
    ];
  }
  return drawMixture(components, pairedCounts(weights, focus.size), proposals.dimension, focus.random, false);
}

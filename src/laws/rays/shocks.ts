// Independent shocks as rays (Asmussen and Kroese 2006): fix all but the largest shock, which then
// runs along its axis from the second largest upwards.
import { corners } from '../../numerics/polygon.ts';
import type { Random } from '../../numerics/random.ts';
import { clamp, filled, largest, range, sum } from '../../numerics/vectors.ts';
import type { Vector } from '../../numerics/vectors.ts';
import type { Focus, LossModel } from '../law.ts';
import { lossesOnRays } from './directions.ts';
import { atomRays } from './fan.ts';
import type { RayIntegrator, WeightedRays } from './fan.ts';
import type { Frame, Lines } from './frame.ts';
import { aimsOf, pairedCounts, pilotSizes, relevance } from './importance.ts';
import { integrateArcs, movingRay } from './planar.ts';
import type { Arc } from './planar.ts';
import type { Radius } from './radius.ts';
import { RayLoss } from './ray-loss.ts';

/** Two shocks: one integral over the smaller one's tail probability, for each choice of the larger. */
function integratePair(lines: Lines, shock: Radius, coarse?: boolean): RayIntegrator {
  const ray = { ...movingRay(2), origins: new Float64Array(2), floors: new Float64Array(1) };
  const switches = corners(
    lines.rows,
    lines.rows.map(() => 1),
  );
  const diagonal = 1 / largest(lines.rows.map(sum));
  const arcs = range(2).map((small): Arc => {
    const kinks = [diagonal, ...switches.map((z) => z[small]).filter((z) => z > 0 && z < diagonal)];
    return {
      end: 1,
      cuts: (level) => kinks.map((z) => shock.tail(z * level)),
      place(at) {
        ray.directions[small] = ray.origins[1 - small] = 0;
        ray.directions[1 - small] = 1;
        ray.floors[0] = ray.origins[small] = Math.min(shock.atHazard(-Math.log(at)), 1e300);
        return 1;
      },
    };
  });
  return integrateArcs(ray, arcs, lines, shock, coarse);
}

interface Tilt {
  /** How often each shock is the largest. */
  leaders: Vector;
  /** The mean hazard −log P(Z > z) of each shock when it is not the largest; the true mean is 1. */
  hazards: Vector;
  /** The mean hazard of a runner-up, for the event that two shocks are large. */
  runnerUp: number;
}

/** The shares of rays drawn from the true law, with tilted hazards, and with a runner-up. */
const [PLAIN, TILTED, RUNNER_UP] = [0.2, 0.6, 0.2];

/** Normalised weights are biased in a shorter one. */
const SMALLEST_STRATUM = 16;

function drawShocks(
  shock: Radius,
  tilt: Tilt,
  size: number,
  random: Random,
): WeightedRays & { leaders: number[]; hazards: Float64Array } {
  const dimension = tilt.leaders.length;
  const counts = pairedCounts(tilt.leaders, size).map((count) => Math.max(count, SMALLEST_STRATUM));
  const count = sum(counts);
  const [directions, origins, hazards] = range(3).map(() => new Float64Array(count * dimension));
  const [floors, weights] = range(2).map(() => new Float64Array(count));
  const leaders = counts.flatMap((times, j) => filled(times, j));
  const logMeans = tilt.hazards.map(Math.log);
  leaders.forEach((leader, ray) => {
    const kind = random.uniform();
    const second = kind < RUNNER_UP ? (leader + 1 + Math.floor(random.uniform() * (dimension - 1))) % dimension : -1;
    let [logTilted, runnerUp] = [0, 0];
    for (let j = 0; j < dimension; j++) {
      if (j === leader) continue;
      const mean = j === second ? tilt.runnerUp : kind > 1 - TILTED ? tilt.hazards[j] : 1;
      const hazard = (hazards[ray * dimension + j] = Math.min(mean * random.exponential(), 300));
      floors[ray] = Math.max(floors[ray], (origins[ray * dimension + j] = shock.atHazard(hazard)));
      logTilted += hazard * (1 - 1 / tilt.hazards[j]) - logMeans[j];
      runnerUp += Math.exp(hazard * (1 - 1 / tilt.runnerUp)) / tilt.runnerUp / (dimension - 1);
    }
    directions[ray * dimension + leader] = 1;
    weights[ray] = 1 / (counts[leader] * (PLAIN + TILTED * Math.exp(logTilted) + RUNNER_UP * runnerUp));
  });
  // Far in the tail the other shocks hardly matter, and normalising removes the noise of the weights.
  const totals = filled(dimension, 0);
  leaders.forEach((leader, ray) => (totals[leader] += weights[ray]));
  leaders.forEach((leader, ray) => (weights[ray] /= totals[leader]));
  return { count, dimension, directions, origins, floors, weights, sampled: true, strata: counts, leaders, hazards };
}

/** Tilts the hazards by the cross-entropy method: a large α needs it, since many shocks then share a loss. */
function sampleShocks(frame: Frame, shock: Radius, focus: Focus): WeightedRays {
  const dimension = frame.matrix[0].length;
  const rarity = -Math.log(focus.delta);
  const aims = aimsOf(frame, focus);
  let tilt: Tilt = {
    leaders: filled(dimension, 1),
    hazards: filled(dimension, 1 + Math.min(rarity / dimension, 10) / 2),
    runnerUp: clamp(rarity / 3, 2, 30),
  };
  for (const pilotSize of pilotSizes(focus)) {
    const pilot = drawShocks(shock, tilt, pilotSize, focus.random);
    const leaders = filled(dimension, 0.15 / dimension);
    // A little weight on the true mean steadies a shock that nearly always leads.
    const [hazards, seen] = [filled(dimension, 0.02), filled(dimension, 0.02)];
    relevance(pilot, aims, shock, focus.delta).forEach((share, ray) => {
      leaders[pilot.leaders[ray]] += share;
      for (let j = 0; j < dimension; j++) {
        hazards[j] += share * pilot.hazards[ray * dimension + j];
        if (j !== pilot.leaders[ray]) seen[j] += share;
      }
    });
    tilt = { ...tilt, leaders, hazards: hazards.map((total, j) => Math.max(1, total / seen[j])) };
  }
  return drawShocks(shock, tilt, focus.size, focus.random);
}

export function shockLosses(frame: Frame, shock: Radius): LossModel {
  const dimension = frame.matrix[0].length;
  return {
    isSampled: () => dimension > 2,
    losses(focus) {
      if (dimension === 2)
        return (rows) => new RayLoss(frame, shock, rows, (lines) => integratePair(lines, shock, focus.coarse));
      return lossesOnRays(frame, shock, dimension === 1 ? atomRays([[1]], [1]) : sampleShocks(frame, shock, focus));
    },
  };
}

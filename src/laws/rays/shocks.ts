// Tails of L = B·Z for independent heavy-tailed shocks Z, by conditional Monte Carlo (Asmussen and Kroese 2006).
//
// A large loss mostly comes from one large shock. So the event is split by which shock is the largest, the leader:
//
//   P(φ > level) = Σₖ E[P(φ > level and shock k leads | the other shocks)].
//
// Given the others, the leader moves along its own axis from the value at which it overtakes them. That is a ray with
// an origin and a floor, on which the probability has a closed form. The mean over the others is a quadrature for two
// shocks, and an importance sample for more.
//
// A shock is drawn through its hazard h = −log P(Z > z), which is exponential with mean 1. Drawing h with mean θ
// instead multiplies its density by exp(h(1 − 1/θ))/θ. The constants that tune θ affect the variance alone.
import { once } from '../../numerics/memo.ts';
import { ScrambledSobol } from '../../numerics/sobol.ts';
import { corners } from '../../numerics/polygon.ts';
import { splitAt } from '../../numerics/quadrature.ts';
import type { Random } from '../../numerics/random.ts';
import { apply, clamp, filled, largest, magnitude, range, shares, sum, transpose } from '../../numerics/vectors.ts';
import type { Vector } from '../../numerics/vectors.ts';
import type { LossRequest, LossModel, LossOf } from '../law.ts';
import { targetsOf, blocksOf, pilotSizes, relevance } from './importance/targets.ts';
import type { Target } from './importance/targets.ts';
import { shortfallsOf } from './importance/shortfalls.ts';
import { lossesOnRays } from './directions.ts';
import { atomRays } from './integration/ray-bundle.ts';
import type { RayIntegrator, WeightedRays } from './integration/ray-bundle.ts';
import type { AffineMap, Lines } from './coordinates/affine-map.ts';
import { integrateArcs, integrateMean, movingRay, roomsAt, ties } from './integration/planar.ts';
import type { Arc } from './integration/planar.ts';
import { finiteMoment, massBetween } from './radii/radius.ts';
import type { Radius } from './radii/radius.ts';
import { RayLoss } from './ray-loss.ts';
import { reducedLosses } from './coordinates/reduce.ts';

/**
 * P(φ > level) for two shocks in the paper's form, without rays. Each shock passes the diagonal with the chance `beyond`,
 * and two that do always fail. Otherwise the larger must pass what the smaller leaves room for.
 */
function pairTail(lines: Lines, shock: Radius, arcs: Arc[], level: number, beyond: number, coarse?: boolean): number {
  const { rows } = lines;
  const pieces = [];
  for (const small of [0, 1]) {
    const f = (at: number): number => {
      const z = Math.min(shock.atHazard(-Math.log(at)), 1e300);
      let reach = Infinity;
      for (const row of rows)
        if (row[1 - small] > 0) reach = Math.min(reach, (level - row[small] * z) / row[1 - small]);
      return reach === Infinity ? 0 : shock.tail(Math.max(reach, z));
    };
    for (const [from, to] of splitAt(beyond, 1, arcs[small].cuts(level))) pieces.push({ from, to, f });
  }
  return beyond * beyond + integrateMean(pieces, lines, coarse).value;
}

/**
 * Two shocks: for each choice of the smaller, one integral over its tail probability, which is uniform on (0, 1). The
 * integrand has kinks where the binding constraint changes, and where two equal shocks reach the level.
 */
function integratePair(lines: Lines, shock: Radius, coarse?: boolean): RayIntegrator {
  const ray = { ...movingRay(2), origins: new Float64Array(2), floors: new Float64Array(1) };
  const switches = lines.general ? [] : corners(lines.rows, filled(lines.rows.length, 1));
  const diagonal = 1 / largest(lines.rows.map(sum));
  const tiesOnDiagonal = lines.general ? ties(lines).map(({ row, room }) => room / sum(row)) : [];
  // Every arc asks for the corners at the same level in turn.
  let last = { level: NaN, points: [] as Vector[] };
  const kinksAt = (level: number, small: number): number[] => {
    if (!lines.general)
      return [diagonal, ...switches.map((z) => z[small]).filter((z) => z > 0 && z < diagonal)].map((z) => z * level);
    if (last.level !== level) {
      const rooms = roomsAt(lines, level);
      const onDiagonal = [...lines.rows.map((row, i) => rooms[i] / sum(row)), ...tiesOnDiagonal];
      last = { level, points: [...corners(lines.rows, rooms), ...onDiagonal.map((z) => [z, z])] };
    }
    return last.points.map((z) => z[small]).filter((z) => z > 0);
  };
  // General rows may fail where both shocks are tiny. Below its median, the smaller is then placed by its cdf.
  const sides = [{ chance: (z: number) => shock.tail(z), hazard: (at: number) => -Math.log(at) }];
  if (lines.general) sides.push({ chance: (z) => massBetween(shock, -1, z), hazard: (at) => -Math.log1p(-at) });
  const arcsOf = (small: number): Arc[] =>
    sides.map(({ chance, hazard }): Arc => ({
      end: 1 / sides.length,
      cuts: (level) => kinksAt(level, small).map(chance),
      place(at) {
        ray.directions[small] = ray.origins[1 - small] = 0;
        ray.directions[1 - small] = 1;
        ray.floors[0] = ray.origins[small] = Math.min(shock.atHazard(hazard(at)), 1e300);
        return 1;
      },
    }));
  const arcs = [...arcsOf(0), ...arcsOf(1)];
  const integrator = integrateArcs(ray, arcs, lines, shock, coarse);
  if (!lines.general)
    integrator.quickTail = (level) => pairTail(lines, shock, arcs, level, shock.tail(diagonal * level), coarse);
  return integrator;
}

/** The proposal law of an importance sample of shocks. */
interface Proposal {
  /** Each shock's weight in the loss. The leader is the shock with the largest weight × value. */
  sizes: Vector;
  /** In proportion to the number of rays that each shock leads. */
  leaders: Vector;
  /** The mean hazard −log P(Z > z) of each shock when it is not the largest; the true mean is 1. */
  hazards: Vector;
  /** The mean hazard of a runner-up, for the event that two shocks are large. */
  runnerUp: number;
  /** Other mean hazards, under which a row with negative entries fails. They divide the tilted share with `hazards`. */
  shortfalls: Vector[];
  /** In proportion to the parts of that share: first for `hazards`, then for each of the `shortfalls`. */
  tiltShares: Vector;
  /** Whether to divide each stratum's weights by their sum. */
  normalised: boolean;
}

/**
 * The proposal is a mixture: one other shock is large too, or all have their true law, or all are tilted. The true
 * law's share bounds the likelihood ratio by 1/0.15.
 */
const SHARES = { runnerUp: 0.15, untilted: 0.15, tilted: 0.7 };

/** Dividing weights by their sum adds a bias of order 1/length, so no stratum is shorter than this. */
const MIN_STRATUM = 16;

type ShockRays = WeightedRays & { leaders: number[]; hazards: Float64Array; tiltParts: Float64Array };

/** About `size` rays, in one stratum per leader. Each stratum has `blocks` independent Sobol sequences. */
function drawShocks(shock: Radius, proposal: Proposal, size: number, blocks: number, random: Random): ShockRays {
  const dimension = proposal.leaders.length;
  const order = range(dimension).sort((i, j) => proposal.sizes[j] - proposal.sizes[i]);
  const { normalised } = proposal;
  const chances = shares(proposal.leaders);
  const strata = chances.map((chance) => blocks * Math.ceil(Math.max(chance * size, MIN_STRATUM) / blocks));
  const count = sum(strata);
  const directions = new Float64Array(count * dimension);
  const origins = new Float64Array(count * dimension);
  const hazards = new Float64Array(count * dimension);
  const floors = new Float64Array(count);
  const weights = new Float64Array(count);
  const leaders = strata.flatMap((length, k) => filled(length, k));
  const tilts = [proposal.hazards, ...proposal.shortfalls];
  const tiltChances = shares(proposal.tiltShares);
  const logMeans = tilts.map((means) => means.map(Math.log));
  // The part of the proposal's density at each ray that each tilt supplies. Only a pilot, which has one block, needs it.
  const tiltParts = new Float64Array(blocks === 1 ? count * tilts.length : 0);
  const densities = filled(tilts.length, 0);

  // Draws the shocks other than the leader, and returns the likelihood ratio. Sobol coordinate 0 picks the component of
  // the mixture and, if there is one, the runner-up `second`, with the given chances.
  const place = (ray: number, sobol: ScrambledSobol, others: number[], runnerUpChances: Vector): number => {
    const kind = sobol.at(0);
    let second = kind < SHARES.runnerUp ? 0 : -1;
    let choice = kind / SHARES.runnerUp;
    while (second >= 0 && second < others.length - 1 && choice >= runnerUpChances[second])
      choice -= runnerUpChances[second++];
    let tilt = 0;
    choice = (kind - SHARES.runnerUp - SHARES.untilted) / SHARES.tilted;
    while (tilt < tilts.length - 1 && choice >= tiltChances[tilt]) choice -= tiltChances[tilt++];
    let runnerUp = 0;
    let floor = 0;
    for (let k = 0; k < others.length; k++) {
      const j = others[k];
      const mean = k === second ? proposal.runnerUp : kind > SHARES.runnerUp + SHARES.untilted ? tilts[tilt][j] : 1;
      // The first Sobol coordinates are the most even, so they go to the runner-up and then to the weightiest shocks.
      const coordinate = k === second ? 0 : k === 0 && second > 0 ? second : k;
      // The cap keeps the shock and its likelihood ratio finite; the true chance of passing it is e⁻³⁰⁰.
      const hazard = (hazards[ray * dimension + j] = Math.min(-mean * Math.log(sobol.at(1 + coordinate)), 300));
      floor = Math.max(floor, proposal.sizes[j] * (origins[ray * dimension + j] = shock.atHazard(hazard)));
      runnerUp += (runnerUpChances[k] * Math.exp(hazard * (1 - 1 / proposal.runnerUp))) / proposal.runnerUp;
    }
    directions[ray * dimension + leaders[ray]] = 1;
    floors[ray] = floor / proposal.sizes[leaders[ray]];
    let tilted = 0;
    for (let t = 0; t < tilts.length; t++) {
      let log = 0;
      for (const j of others) log += hazards[ray * dimension + j] * (1 - 1 / tilts[t][j]) - logMeans[t][j];
      tilted += densities[t] = tiltChances[t] * Math.exp(Math.min(log, 700));
    }
    weights[ray] = 1 / (SHARES.untilted + SHARES.tilted * tilted + SHARES.runnerUp * runnerUp);
    if (blocks === 1)
      for (let t = 0; t < tilts.length; t++) tiltParts[ray * tilts.length + t] = densities[t] * weights[ray];
    return weights[ray];
  };

  let start = 0;
  strata.forEach((length, leader) => {
    const others = order.filter((j) => j !== leader);
    const runnerUpChances = shares(others.map((j) => proposal.leaders[j]));
    let total = 0;
    for (let block = 0, ray = start; block < blocks; block++) {
      const sobol = new ScrambledSobol(dimension, random);
      for (let i = 0; i < length / blocks; i++, sobol.advance()) total += place(ray++, sobol, others, runnerUpChances);
    }
    // Far in an upper tail the other shocks hardly matter, and normalising removes the noise of the weights. In a
    // shortfall they do, and it would add the noise of the rays that are safe.
    for (const end = start + length; start < end; start++) weights[start] /= normalised ? total : length;
  });
  return {
    count,
    dimension,
    directions,
    origins,
    floors,
    weights,
    blocks,
    strata,
    normalised,
    leaders,
    hazards,
    tiltParts,
  };
}

/**
 * Each shock's largest coefficient in the losses. A search may move to decisions that weigh the shocks differently, so
 * except for a report the weights have a floor, at which every shock can still lead.
 */
function shockSizes(targets: Target[], shock: Radius, request: LossRequest): Vector {
  const columns = transpose(targets.flatMap(({ lines }) => lines.rows));
  const sizes = columns.map(magnitude);
  if (largest(sizes) === 0) return sizes.map(() => 1);
  const minSize =
    request.purpose === 'report'
      ? 1e-100
      : Math.min(0.1, shock.atHazard(1) / shock.atHazard(5 + Math.log(sizes.length)));
  return sizes.map((size) => Math.max(size, minSize));
}

/**
 * Tunes the proposal by the cross-entropy method (Rubinstein and Kroese 2004), then draws the sample. Each pilot sets a
 * shock's θ to its mean hazard given the rare event, and its stratum to the share of that event which it leads. A large
 * α needs this, since many shocks then share in a loss.
 */
function sampleShocks(affine: AffineMap, shock: Radius, request: LossRequest): WeightedRays {
  const dimension = affine.matrix[0].length;
  const rarity = -Math.log(request.delta);
  const targets = targetsOf(() => affine, request);
  const sizes = shockSizes(targets, shock, request);
  // A small shock is its hazard divided by α.
  const model = { shapes: filled(dimension, 1), power: 1, scale: shock.atHazard(0.1) / 0.1 };
  const shortfalls = targets.flatMap((target) => shortfallsOf(model, target, request.delta).flat());
  // The first guess shares half of the total hazard log(1/δ) among the shocks, by weight.
  let proposal: Proposal = {
    sizes,
    leaders: filled(dimension, 1),
    hazards: sizes.map((size) => 1 + (size * Math.min(rarity / sum(sizes), 10)) / 2),
    runnerUp: clamp(rarity / 3, 2, 30),
    shortfalls,
    normalised: true,
    tiltShares: [1, ...shortfalls.map(() => 2 / shortfalls.length)],
  };
  // Only a shock from which a row gains is worth making smaller.
  const leastMean = shortfalls.length > 0 ? 0 : 1;
  for (const pilotSize of pilotSizes(request)) {
    const pilot = drawShocks(shock, proposal, pilotSize, 1, request.random);
    // An even share is added to the pilot's, so that no stratum is starved by chance.
    const leaders = filled(dimension, 0.15 / dimension);
    // A prior weight on the true mean, 1, steadies the estimate for a shock that nearly always leads.
    const hazards = filled(dimension, 0.02);
    const seen = filled(dimension, 0.02);
    const tiltShares = proposal.tiltShares.map(() => 0.1 / proposal.tiltShares.length);
    const found = targets.map((target) => relevance(pilot, target, shock, request.delta));
    const wanted = found.flatMap(({ byRay }) => byRay);
    const byShortfall = found.flatMap(({ byLine }, k) =>
      byLine.filter((_, i) => largest(targets[k].lines.rows[i]) <= 0),
    );
    proposal.normalised = shortfalls.length === 0 || sum(byShortfall) < 0.1;
    pilot.leaders.forEach((leader, ray) => {
      const share = sum(wanted.map((byRay) => byRay[ray] / wanted.length));
      leaders[leader] += share;
      for (let t = 0; t < tiltShares.length; t++) tiltShares[t] += share * pilot.tiltParts[ray * tiltShares.length + t];
      for (let j = 0; j < dimension; j++) {
        hazards[j] += share * pilot.hazards[ray * dimension + j];
        if (j !== leader) seen[j] += share;
      }
    });
    proposal = {
      ...proposal,
      leaders,
      tiltShares,
      hazards: hazards.map((total, j) => Math.max(leastMean, total / seen[j])),
    };
  }
  return { ...drawShocks(shock, proposal, request.size, blocksOf(request), request.random), coarse: request.coarse };
}

/** The losses of L = whole.matrix · Z, where every coordinate of Z has the law `shock`. */
export function shockLosses(whole: AffineMap, shock: Radius): LossModel {
  const shocks = whole.matrix[0].length;
  const mean = once(() => finiteMoment(shock, 0, Infinity));
  const lossesIn = (used: number[], request: LossRequest): LossOf => {
    const matrix = whole.matrix.map((row) => used.map((j) => row[j]));
    // The shocks that are left out are independent of the loss, so they enter its gradient through their mean.
    const leftOut = range(shocks).map((j) => (used.includes(j) ? 0 : mean()));
    const affine = { matrix, mean: used.length < shocks ? apply(whole.matrix, leftOut) : undefined };
    if (used.length === 2)
      return (rows) => new RayLoss(affine, shock, rows, (lines) => integratePair(lines, shock, request.coarse));
    return lossesOnRays(affine, shock, used.length === 1 ? atomRays([[1]], [1]) : sampleShocks(affine, shock, request));
  };
  return {
    isSampled: () => shocks > 2,
    losses: (request) => (shocks > 2 ? reducedLosses(whole, request, 2, lossesIn) : lossesIn(range(shocks), request)),
  };
}

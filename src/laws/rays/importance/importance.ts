// Adaptive importance sampling of directions, from a mixture of tilts (see `tilts.ts`).
//
// - `TiltCandidates` proposes rows and powers for each target.
// - Rows with negative entries add tilts towards their shortfalls.
// - One or two pilot samples set the mixture's shares so as to minimise the estimated variance.
// - If other decisions than the anchors will be evaluated, broader components are added.
// - The final sample is drawn afresh, so the tuning adds no bias.
//
// The true law always keeps a share, which bounds the weights: a defensive mixture (Hesterberg 1995). The constants
// here trade variance against time, and none changes what is estimated.
import { argmax, axis, filled, identity, range, shares, sum } from '../../../numerics/vectors.ts';
import type { Matrix, Vector } from '../../../numerics/vectors.ts';
import type { LossRequest } from '../../law.ts';
import { targetsOf, blocksOf, pilotSizes, readsAnchorsOnly, relevance } from './targets.ts';
import type { Target } from './targets.ts';
import type { WeightedRays } from '../integration/ray-bundle.ts';
import type { AffineMap } from '../coordinates/affine-map.ts';
import { TiltCandidates } from './tilt-candidates.ts';
import type { Radius } from '../radii/radius.ts';
import { drawMixture } from './tilts.ts';
import type { Component, TiltFamily } from './tilts.ts';

/** The tilts of one target at one power, one per row. The pilots give each group a share. */
interface TiltGroup {
  candidates: TiltCandidates;
  index: number;
  share: number;
}

/** The least share of the true law. It keeps every likelihood ratio below about 25. */
const MIN_UNTILTED_SHARE = 0.04;
/** A group with less than this part of its target's share is dropped, since each component costs time at every ray. */
const MIN_GROUP_SHARE = 0.03;
/** For decisions other than the anchors: the share added for tilts of half the power, which are broader. */
const HALF_POWER_SHARE = 0.15;
/** Likewise, the share added for tilts towards single factors. */
const SINGLE_FACTOR_SHARE = 0.3;
/** The share that is spread over all rows' shortfalls, whatever the pilots saw. */
const MIN_SHORTFALL_SHARE = 0.1;
/** The most rows to tilt towards: for each target if only anchors are evaluated, and otherwise for all together. */
const MAX_ROWS = { anchors: 200, other: 64 };

/** Leaves out a target if each of its coefficients is within 2 %, plus `slack`, of an earlier target's. */
function distinctTargets(targets: Target[], slack: number): Target[] {
  const entries = targets.map(({ lines }) => [...lines.rows.flat(), ...lines.offsets]);
  const differ = (one: Vector, other: Vector): boolean =>
    one.some((entry, k) => Math.abs(entry - other[k]) > 0.02 * Math.abs(entry) + slack);
  return targets.filter((_, i) => entries.slice(0, i).every((other) => differ(entries[i], other)));
}

/**
 * The shares π that minimise V(π) = Σᵢ momentᵢ/(π·ratiosᵢ), the pilot's estimate of the second moment under the mixture
 * π. It is convex in π (He and Owen 2014), and at its minimum gainₖ = −∂V/∂πₖ is the same for every share above 0. The
 * iteration πₖ ← πₖ·√gainₖ, renormalised, has that as its fixed point; a dozen rounds come close enough for a noisy V.
 * `ratios` holds one row per ray, and its column 0 is the true law.
 */
function minimumVarianceShares(start: Vector, ratios: Float64Array, moments: Vector): Vector {
  const width = start.length;
  let mixture = shares(start);
  for (let round = 0; round < 12; round++) {
    const gains = filled(width, 0);
    for (let ray = 0, at = 0; ray < moments.length; ray++, at += width) {
      if (!(moments[ray] > 0)) continue;
      let density = 0;
      for (let k = 0; k < width; k++) density += mixture[k] * ratios[at + k];
      for (let k = 0; k < width; k++) gains[k] += (moments[ray] / density) * (ratios[at + k] / density);
    }
    mixture = shares(mixture.map((share, k) => share * Math.sqrt(gains[k])));
    mixture[0] = Math.max(mixture[0], MIN_UNTILTED_SHARE);
  }
  return mixture;
}

/** Tilts towards each factor alone, which no anchor may favour yet, but a decision near them may. */
function singleFactorTilts(family: TiltFamily, radius: Radius, delta: number): Component[] {
  return identity(family.dimension).flatMap((row) => {
    const candidates = new TiltCandidates(family, { lines: { rows: [row], offsets: [0] } }, radius, delta, 1);
    return candidates.likeliest.flatMap((index) =>
      candidates.components(index, SINGLE_FACTOR_SHARE / family.dimension / candidates.likeliest.length),
    );
  });
}

/** A weighted sample of directions that is accurate for the request's anchors. */
export function importanceRays(
  family: TiltFamily,
  affineFor: (rows: Matrix) => AffineMap,
  radius: Radius,
  request: LossRequest,
): WeightedRays {
  const { delta, random } = request;
  const targets = distinctTargets(targetsOf(affineFor, request), readsAnchorsOnly(request) ? 0 : 0.01);
  const maxRows = readsAnchorsOnly(request) ? MAX_ROWS.anchors : MAX_ROWS.other / targets.length;
  const candidatesByTarget = targets.map((target) => new TiltCandidates(family, target, radius, delta, maxRows));
  const untilted = {
    tilt: candidatesByTarget[0].untilted() ?? family.towards(axis(family.dimension, 0)).tilt(0),
    share: 0.15,
  };
  let groups = candidatesByTarget.flatMap((candidates) =>
    candidates.indices.map((index): TiltGroup => ({
      candidates,
      index,
      share: 0.85 / candidatesByTarget.length / candidates.indices.length,
    })),
  );
  const componentsOf = ({ candidates, index, share }: TiltGroup): Component[] => candidates.components(index, share);
  const byRow = targets.flatMap((target) => family.shortfalls?.(target, radius, delta) ?? []);
  let shortfalls = byRow.flatMap((tilts) =>
    tilts.map((tilt, k) => ({
      tilt,
      share: 0.85 / byRow.length / tilts.length,
      least: k === 0 ? MIN_SHORTFALL_SHARE / byRow.length : 0,
    })),
  );

  for (const [round, size] of (groups.length + shortfalls.length > 0 ? pilotSizes(request) : []).entries()) {
    if (round > 0) groups = candidatesByTarget.flatMap((candidates) => withNeighbours(candidates, groups));
    // The pilot is drawn from all components, and their density ratios are summed by group.
    const sources = [[untilted], ...groups.map(componentsOf), ...shortfalls.map((one) => [one])];
    const start = [untilted, ...groups, ...shortfalls].map(({ share }) => share);
    const owners = sources.flatMap((components, k) => components.map(({ share }) => ({ k, within: share / start[k] })));
    const ratios = new Float64Array(Math.ceil(size) * sources.length);
    const pilot = drawMixture(
      sources.flat(),
      family.dimension,
      { size, blocks: 1, random },
      (ray, component, ratio) => {
        ratios[ray * sources.length + owners[component].k] += owners[component].within * ratio;
      },
    );
    const found = candidatesByTarget.map((candidates) => relevance(pilot, candidates.target, radius, delta));
    const wanted = found.flatMap(({ byRay }) => byRay);
    // A ray's share of an estimate is weight·f/total, so this is weight·(f/total)², summed over the estimates.
    const moments = range(pilot.count).map((ray) => sum(wanted.map((share) => share[ray] ** 2)) / pilot.weights[ray]);
    const mixture = minimumVarianceShares(start, ratios, moments);
    if (!mixture.every(Number.isFinite)) break;
    candidatesByTarget.forEach((candidates, i) => candidates.updateRowShares(found[i].byLine));
    untilted.share = mixture[0];
    shortfalls = shortfalls
      .map((one, k) => ({ ...one, share: Math.max(mixture[1 + groups.length + k], one.least) }))
      .filter(({ share }) => share > MIN_GROUP_SHARE / byRow.length);
    groups = groups
      .map((group, k) => ({ ...group, share: mixture[k + 1] }))
      .filter(({ share }) => share > MIN_GROUP_SHARE / candidatesByTarget.length);
  }

  const components = [untilted, ...groups.flatMap(componentsOf), ...shortfalls];
  // Under a weak tilt, directions that add little to the tail still matter to its gradient, so the true law keeps more.
  const meanPower = sum(groups.map(({ candidates, index, share }) => share * candidates.power(index)));
  if (request.purpose !== 'report' && shortfalls.length === 0)
    untilted.share = Math.max(untilted.share, 1 / (1 + meanPower) ** 2);
  if (!readsAnchorsOnly(request) && groups.length > 0) {
    for (const candidates of candidatesByTarget) {
      const own = groups.filter((group) => group.candidates === candidates);
      const main = own[argmax(own.map(({ share }) => share))];
      if (main)
        components.push(
          ...candidates.components(main.index - 3, HALF_POWER_SHARE * sum(own.map(({ share }) => share))),
        );
    }
    if (family.jumps) components.push(...singleFactorTilts(family, radius, delta));
  }
  const { size, coarse } = request;
  return { ...drawMixture(components, family.dimension, { size, blocks: blocksOf(request), random }), coarse };
}

/**
 * Refines one target's groups for the second pilot: each keeps half of its share and gives a quarter to either
 * neighbouring power.
 */
function withNeighbours(candidates: TiltCandidates, groups: TiltGroup[]): TiltGroup[] {
  const offers = groups
    .filter((group) => group.candidates === candidates)
    .flatMap(({ index, share }) =>
      [0, -1, 1].map((shift) => ({ index: index + shift, share: share / (shift ? 4 : 2) })),
    );
  return candidates.distinct(offers.map(({ index }) => index)).map((index) => ({
    candidates,
    index,
    share: sum(
      offers.filter((offer) => candidates.power(offer.index) === candidates.power(index)).map(({ share }) => share),
    ),
  }));
}

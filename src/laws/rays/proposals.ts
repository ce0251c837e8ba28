import { logBeta, logGamma } from '../../numerics/special.ts';
import { argmax, axis, clamp, divided, dot, filled, norm, plus, shares, sum } from '../../numerics/vectors.ts';
import type { Matrix, Vector } from '../../numerics/vectors.ts';
import type { Component, Proposals } from './importance.ts';

const logMultiBeta = (a: Vector): number => sum(a.map(logGamma)) - logGamma(sum(a));

function weightedMean(statistics: Float64Array[], weights: number[], f: (entry: number) => number): Vector {
  const mean = filled(statistics[0].length, 0);
  statistics.forEach((statistic, i) => {
    if (weights[i] > 1e-7) for (let j = 0; j < mean.length; j++) mean[j] += weights[i] * f(statistic[j]);
  });
  return mean;
}

function distinct(points: Matrix, gap: number): Matrix {
  const kept: Matrix = [];
  for (const point of points) if (kept.every((other) => norm(plus(point, other, -1)) > gap)) kept.push(point);
  return kept;
}

/** For directions D^power with D ~ Dirichlet(base): other Dirichlet laws. The statistic is log D. */
export function simplexProposals(base: Vector, power: number): Proposals {
  const dimension = base.length;
  const dirichlet = (shape: Vector): Component => {
    const natural = plus(shape, base, -1);
    const constant = logMultiBeta(base) - logMultiBeta(shape);
    return {
      draw(random, direction, logs) {
        let [top, total] = [-Infinity, 0];
        for (let j = 0; j < dimension; j++) top = Math.max(top, (logs[j] = random.logGamma(shape[j])));
        for (let j = 0; j < dimension; j++) total += Math.exp(logs[j] - top);
        const logTotal = top + Math.log(total);
        for (let j = 0; j < dimension; j++) direction[j] = Math.exp(power * (logs[j] -= logTotal));
      },
      logRatio(logs) {
        let total = constant;
        for (let j = 0; j < dimension; j++) total += natural[j] * logs[j];
        return total;
      },
    };
  };

  // Tilting by (row·D^p)^s is close to adding s·p to the shapes, shared as each factor shares in the loss.
  const settle = (row: Vector, start: Vector, extra: number): Vector => {
    let parts = start;
    for (let step = 0; step < 8; step++) {
      const mean = shares(plus(base, parts, extra));
      parts = shares(row.map((entry, j) => entry * mean[j] ** power + 1e-300));
    }
    return parts;
  };

  return {
    dimension,
    plain: dirichlet(base),
    aimedAt(rows, steepness) {
      if (rows.length === 0) return [];
      const extra = steepness * power;
      const spread = rows.map((row) => settle(row, filled(dimension, 1 / dimension), extra));
      // With a convex direction map, each factor can cause the loss alone: one big jump.
      const jumps = base.map((_, j) => settle(rows[argmax(rows.map((row) => row[j]))], axis(dimension, j), extra));
      const centres = distinct(power > 0.7 ? [...spread, ...jumps] : spread, 0.03);
      const strengths = power < 1 ? [1, Math.max(0.3, 1 - power) / 2] : [1, 0.45];
      return centres.flatMap((centre) => strengths.map((strength) => dirichlet(plus(base, centre, strength * extra))));
    },
    fit(statistics, weights) {
      const mean = weightedMean(statistics, weights, Math.exp);
      const square = weightedMean(statistics, weights, (log) => Math.exp(2 * log));
      // Var Dⱼ = mⱼ(1 − mⱼ)/(precision + 1); a slightly lower precision is the safer error.
      const variance = sum(square) - dot(mean, mean);
      const precision = clamp(0.9 * ((1 - dot(mean, mean)) / variance - 1) || 1, 0.01, 1e6);
      return dirichlet(mean.map((m, j) => Math.max(precision * m, 0.8 * base[j])));
    },
  };
}

/** For directions uniform on the sphere: densities ∝ (1 + centre·U)^tilt. The statistic is U. */
export function sphereProposals(dimension: number): Proposals {
  const half = (dimension - 1) / 2;
  const cap = (centre: Vector, tilt: number): Component => {
    const constant = logBeta(half, half) - logBeta(half + tilt, half);
    return {
      draw(random, direction, copy) {
        const cos = Math.tanh((random.logGamma(half + tilt) - random.logGamma(half)) / 2);
        let [along, square] = [0, 0];
        for (let j = 0; j < dimension; j++) along += centre[j] * (copy[j] = random.normal());
        for (let j = 0; j < dimension; j++) square += (copy[j] -= along * centre[j]) ** 2;
        const stretch = Math.sqrt((1 - cos * cos) / square);
        for (let j = 0; j < dimension; j++) direction[j] = copy[j] = cos * centre[j] + stretch * copy[j];
      },
      logRatio(u) {
        let cos = 0;
        for (let j = 0; j < dimension; j++) cos += centre[j] * u[j];
        return constant + tilt * Math.log(Math.max((1 + cos) / 2, 1e-300));
      },
    };
  };
  return {
    dimension,
    plain: cap(axis(dimension, 0), 0),
    aimedAt: (rows, steepness) =>
      distinct(
        rows.map((row) => divided(row, norm(row))),
        0.03,
      ).flatMap((centre) => {
        // cos^s has its mass near cos² = s/(s + n − 1), and this family's mean cosine is t/(t + n − 1).
        const cos = Math.sqrt((steepness + 0.6) / (steepness + dimension));
        return [1, 0.4].map((strength) => cap(centre, (strength * 2 * half * cos) / (1 - cos)));
      }),
    fit(statistics, weights) {
      const mean = weightedMean(statistics, weights, (entry) => entry);
      const cos = Math.min(norm(mean), 1 - 1e-6);
      return cap(divided(mean, norm(mean)), (0.9 * 2 * half * cos) / (1 - cos));
    },
  };
}

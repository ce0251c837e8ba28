// What is special about three or more dimensions: sampled tails, certified gaps and budgets.
import { expect, test } from 'vitest';
import { Sample } from '../src/laws/sampling/sample.ts';
import { readProbe } from '../src/methods/risk.ts';
import { SampledProgram } from '../src/methods/sampled-program.ts';
import { drawSolution } from '../src/methods/scenario.ts';
import { Random } from '../src/numerics/random.ts';
import { descendToZero } from '../src/numerics/roots.ts';
import { axis, filled, identity, range } from '../src/numerics/vectors.ts';
import { SCALAR, SIGMAS, modelOf, setupOf, solved, solver } from './support.js';

const separate = (n) => ({ profit: filled(n, 1), exposures: [identity(n)] });
/** Constraint i holds decision i alone, so the loss is the largest factor. */
const worstOf = (n) => ({
  profit: filled(n, 1),
  exposures: range(n).map((i) => range(n).map((j) => (i === j ? axis(n, i) : filled(n, 0)))),
});
const eachOf = (n, delta) => -Math.expm1(Math.log1p(-delta) / n);

/** P(Σ rateⱼ⁻¹ Eⱼ > t) = Σⱼ e^(−rateⱼ t) Πᵢ rateᵢ/(rateᵢ − rateⱼ) */
function hypoexponentialQuantile(rates, delta) {
  const tail = (t) =>
    rates.reduce(
      (sum, own) =>
        sum +
        rates.reduce((term, other) => (other === own ? term : (term * other) / (other - own)), Math.exp(-own * t)),
      0,
    );
  return descendToZero((t) => Math.log(tail(t) / delta), 20, { tolerance: 1e-11 });
}

const RATES = [1, 1.3, 1.7, 2.2, 3];
const KNOWN = [
  {
    name: 'a sum of exponentials',
    risk: { law: 'gamma', shape: 1 },
    problem: separate(5),
    x: RATES.map((rate) => 1 / rate),
    delta: 1e-15,
    want: hypoexponentialQuantile(RATES, 1e-15),
  },
  {
    name: 'the worst of Weibull factors',
    risk: { law: 'weibull', shape: 2 },
    problem: worstOf(4),
    x: filled(4, 1),
    delta: 1e-9,
    want: Math.sqrt(-Math.log(eachOf(4, 1e-9))),
  },
  {
    name: 'one of three Pareto shocks',
    risk: { law: 'pareto', alpha: 4 },
    problem: separate(3),
    x: axis(3, 0),
    delta: 0.1,
    want: 0.1 ** -0.25 - 1,
  },
  {
    name: 'one of three Student factors',
    risk: { law: 'student', alpha: 1, dispersion: identity(3) },
    problem: worstOf(3),
    x: axis(3, 1),
    delta: 1e-6,
    want: 1 / Math.tan(Math.PI * 1e-6),
  },
];

test.each(KNOWN)(
  'the 95 % interval of $name covers the answer about that often',
  ({ risk, problem, x, delta, want }) => {
    const runs = 120;
    const scores = range(runs).map((seed) => {
      const model = modelOf(setupOf(risk, delta, { problem, sampling: { seed } }));
      const rows = model.exposures.map((matrix) =>
        matrix[0].map((_, j) => matrix.reduce((sum, row, i) => sum + x[i] * row[j], 0)),
      );
      const quantile = model.law
        .losses({ anchors: [rows], delta, size: 4096, random: Random.seeded(seed) })(rows)
        .var(delta);
      return Math.abs(quantile.value - want) / quantile.error();
    });
    const share = (limit) => scores.filter((score) => score < limit).length / runs;
    expect(Math.abs(share(1.96) - 0.95)).toBeLessThan(SIGMAS * Math.sqrt((0.95 * 0.05) / runs));
    expect(Math.abs(share(0.674) - 0.5)).toBeLessThan(SIGMAS * Math.sqrt(0.25 / runs));
  },
);

test('the reported error of an optimum covers the true optimum', () => {
  const want = 3 / Math.sqrt(-Math.log(eachOf(3, 1e-6)));
  const covered = range(20).filter((seed) => {
    const { exact } = solved(
      setupOf({ law: 'weibull', shape: 2 }, 1e-6, { problem: worstOf(3), sampling: { seed } }),
      'exact',
    );
    return Math.abs(exact.value / want - 1) < 1.96 * exact.relativeError;
  });
  // Fewer than 14 of 20 happens once in 30,000 at a coverage of 95 %.
  expect(covered.length).toBeGreaterThanOrEqual(14);
});

test.each([0.5, 1, 3])('twenty Weibull factors of shape %d are within half a percent at δ = 1e-15', (shape) => {
  const reading = readProbe(
    modelOf(setupOf({ law: 'weibull', shape }, 1e-15, { problem: worstOf(20) })),
    filled(20, 1),
  );
  expect(reading.var).toBeWithin(0.005, (-Math.log(eachOf(20, 1e-15))) ** (1 / shape));
  expect(reading.relativeError).toBeLessThan(0.002);
});

test('convex programs come with a certified gap, and others are called local', () => {
  const profit = range(12).map((j) => 1 + j / 10);
  const problem = { profit, exposures: [identity(12)] };
  const gaussian = solved(
    setupOf({ law: 'gaussian', covariance: identity(12) }, 1e-9, { problem }),
    'exact',
    'cvar',
    'limit',
  );
  expect(gaussian.limit.limitValue).toBeWithin(1e-7, Math.hypot(...profit));
  for (const method of ['exact', 'cvar', 'limit']) expect(gaussian[method].gap).toBeLessThan(1e-6);
  expect(gaussian.exact.optimality).toBe('global');
  expect(solved(setupOf({ law: 'pareto', alpha: 2 }, 1e-3, { problem: separate(3) }), 'exact').exact.optimality).toBe(
    'local',
  );
});

test('local search finds the corner that an infinite mean favours', () => {
  const { exact } = solved(
    setupOf({ law: 'pareto', alpha: 0.6 }, 1e-6, { problem: { ...separate(4), profit: [1, 1.2, 1.1, 1] } }),
    'exact',
  );
  expect(exact.value).toBeWithin(1e-3, 1.2 / (1e-6 ** (-1 / 0.6) - 1));
});

test('a sample that runs out of memory stops with bounds around the optimum', () => {
  const model = modelOf(setupOf({ law: 'gamma', shape: 20 }, 1e-9, { problem: separate(8) }));
  const solveWithin = (budget) =>
    new SampledProgram(model, new Sample([model.law.sample(1e9, Random.seeded(1))], budget), []).solve(solver);
  const { status, bounds, message } = drawSolution(model, solveWithin(20_000), 0, true);
  const { value } = solveWithin(Infinity);
  expect([status, message]).toEqual(['stopped', expect.stringContaining('budget')]);
  expect(bounds.lower).toBeLessThan(value);
  expect(bounds.upper).toBeGreaterThanOrEqual(value * (1 - 1e-9));
});

test.each([0.1, 1e-100])('logPower gives one factor the tail exp(−q(r)) at δ = %s', (delta) => {
  const { exact, scale } = solved(setupOf({ law: 'weibull', shape: 0.7, logPower: 2 }, delta, SCALAR), 'exact');
  expect(scale ** 0.7 * (1 + Math.log1p(scale)) ** 2).toBeWithin(1e-9, -Math.log(delta));
  expect(exact.value).toBeWithin(1e-8, 1 / scale);
});

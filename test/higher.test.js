// What is special about three or more dimensions: certified gaps, local search and budgets.
import { expect, test } from 'vitest';
import { GrowingSample } from '../src/laws/sampling/growing.ts';
import { Sample } from '../src/laws/sampling/sample.ts';
import { SampledProgram } from '../src/methods/sampled-program.ts';
import { drawSolution } from '../src/methods/scenario.ts';
import { Random } from '../src/numerics/random.ts';
import { identity, range } from '../src/numerics/vectors.ts';
import { SCALAR, modelOf, separate, setupOf, solved, solver } from './support.js';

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
  const model = modelOf(setupOf({ law: 'gamma', shape: 20 }, 1e-9, { problem: separate(11) }));
  const solveWithin = (budget) =>
    new SampledProgram(model, new Sample([model.law.sample(1e9, Random.seeded(1))], Infinity, budget), []).solve(
      solver,
    );
  const { status, bounds, message } = drawSolution(model, solveWithin(20_000), 0, true);
  const { value } = solveWithin(Infinity);
  expect([status, message]).toEqual(['stopped', expect.stringContaining('budget')]);
  expect(bounds.lower).toBeLessThan(value);
  expect(bounds.upper).toBeGreaterThanOrEqual(value * (1 - 1e-9));
});

test.each(['paper’s form', 'general form'])('near its optimum, a draw that runs out of memory stands: %s', (form) => {
  const factors = range(8).map((j) => `L${j}`);
  const bounds = form === 'general form' ? 'x >= 0.001' : 'x >= 0';
  const text = `decisions ${bounds}\nfactors ${factors}\nmaximize x\n(${factors.join(' + ')}) x <= 1`;
  const risk = { law: 'independent', marginals: factors.map(() => ({ family: 'uniform', min: 0, max: 1 })) };
  const model = modelOf({ version: 2, problem: { model: text }, risk, delta: 0.01 });
  expect(Boolean(model.general)).toBe(form === 'general form');
  const solveOn = (blocks, budget) => new SampledProgram(model, new Sample(blocks, 1e9, budget), []).solve(solver);
  const gaps = range(4).flatMap((seed) => {
    const blocksOf = () => new GrowingSample(model.law, Random.seeded(seed)).blocksUpTo(1e9);
    const blocks = blocksOf();
    const { status, value, gap } = solveOn(blocks, 15_000);
    const truth = solveOn(blocksOf(), Infinity).value;
    expect(status).toBe('optimal');
    expect(value).toBeWithin(gap ?? 1e-9, truth);
    // The search past the budget has left the sample as it was.
    expect(solveOn(blocks, Infinity).value).toBeWithin(1e-12, truth);
    return gap ?? [];
  });
  expect(Math.max(...gaps)).toBe(5e-3);
});

test.each([0.1, 1e-100])('logPower gives one factor the tail exp(−q(r)) at δ = %s', (delta) => {
  const { exact, scale } = solved(setupOf({ law: 'weibull', shape: 0.7, logPower: 2 }, delta, SCALAR), 'exact');
  expect(scale ** 0.7 * (1 + Math.log1p(scale)) ** 2).toBeWithin(1e-9, -Math.log(delta));
  expect(exact.value).toBeWithin(1e-8, 1 / scale);
});

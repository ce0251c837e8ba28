// What the page says in words must be true of the setup on screen.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { filled, identity } from '../src/numerics/vectors.ts';
import { failure, overshoots } from '../src/jobs/failure.ts';
import { sweepPoint } from '../src/jobs/sweep.ts';
import { decisionAxes } from '../src/plots/decisions/axes.ts';
import { regionSeries } from '../src/plots/decisions/plane-series.ts';
import { finePercent, precise } from '../src/plots/format.ts';
import { overshootPicture } from '../src/plots/losses/overshoot-picture.ts';
import { notice, reachableDelta } from '../src/plots/notice.ts';
import { columnsOf, resultRows } from '../src/plots/results-rows.ts';
import { sweepContent } from '../src/plots/shrink/content.ts';
import { deltaAxis } from '../src/plots/shrink/delta-axis.ts';
import { randomSetups } from './random-setups.js';
import { sceneOf } from './scene.js';
import { SCALAR, setupOf } from './support.js';

const weibull = (shape, more) => ({ law: 'weibull', shape, ...more });
const pareto = (alpha) => ({ law: 'pareto', alpha });
const bounded = (upper) => ({ problem: { profit: [3, 2], exposures: [identity(2)], upper } });
const spaces = (text) => text.replaceAll('\u00a0', ' ');

describe('dominating points', () => {
  const found = (setup) => {
    const scene = sceneOf(setup);
    return failure(scene.task, { y: scene.snapshot.solutions.limit.y, factors: [0, 1], draw: 0 }).dominating;
  };
  const rounded = (points) => points.map((z) => z.map((entry) => Number(entry.toFixed(4)))).sort();
  const AXES = [
    [0, 1],
    [1, 0],
  ];

  test('one big jump ties on both axes, and at shape 1 along the edge between them', () => {
    const jump = found(setupOf(weibull(0.5), 1e-12));
    expect([rounded(jump.points), jump.edge]).toEqual([AXES, undefined]);
    for (const risk of [weibull(1), weibull(0.5, { theta: 2 }), { law: 'gamma', shape: 3 }])
      expect(rounded(found(setupOf(risk, 1e-12)).edge)).toEqual(AXES);
  });

  test('each binding constraint has its own, and a round shape has one', () => {
    const problem = {
      profit: [1, 1],
      exposures: [
        [
          [1, 0],
          [0, 0],
        ],
        [
          [0, 0],
          [0, 1],
        ],
      ],
    };
    const two = found(setupOf(weibull(2), 1e-12, { problem }));
    expect([rounded(two.points), two.edge]).toEqual([AXES, undefined]);
    // On the unit circle, the point that maximises c·z is c ÷ ‖c‖.
    expect(rounded(found(setupOf(weibull(2), 1e-12)).points)).toEqual([[0.8321, 0.5547]]);
    expect(found(setupOf(weibull(2, { theta: 'inf' }), 1e-12)).points).toHaveLength(1);
  });
});

test.each([
  ['stays at 0.5', weibull(2), bounded([0.1, 0.1])],
  ['falls 5.9-fold', weibull(0.5, { logPower: 3 })],
  ['falls 2.3-fold', { law: 'gamma', shape: 20 }],
  ['falls by 33 %', { law: 'gaussian', mean: [10, 10], covariance: identity(2) }],
  ['falls 16-fold', pareto(20)],
])('the profit plot says that profit %s', (words, risk, more) => {
  const { task, snapshot } = sceneOf(setupOf(risk, 1e-3, more));
  const sweep = [0.1, 1e-6, 1e-12].map((delta) => sweepPoint(task, delta));
  const context = { ...snapshot, show: ['exact'], limitValue: 1, partnerExtents: [] };
  const { subtitle } = sweepContent(context, 'profit', deltaAxis(12, ''), { sweep, bands: [], paths: [] });
  expect(spaces(subtitle)).toBe(`From δ = 0.1 to 10⁻¹², the exact profit ${words}.`);
});

describe('the overshoot', () => {
  const pictureOf = (setup) => {
    const scene = sceneOf(setup);
    const request = { x: scene.snapshot.solutions.exact.x, deltas: [setup.delta] };
    return overshootPicture(scene, overshoots(scene.task, request), 'Exact');
  };

  test('is the mean given a violation, where the true risk is below δ', () => {
    const rows = [...filled(98, 1), 1.5, 2].map((loss) => [loss]);
    const { subtitle, description } = pictureOf(setupOf({ law: 'empirical', rows }, 0.1, SCALAR));
    expect(spaces(subtitle)).toContain('the mean overshoot is 75 %');
    expect(description).toContain('only 0.2 times δ');
  });

  test('says how much of its area the axis cuts off, and when the plan is scaled', () => {
    // The area under t^(−1.2) from 1 to 3 is 0.986, and to infinity 5.
    expect(spaces(pictureOf(setupOf(pareto(1.2), 1e-6)).subtitle)).toMatch(/is 500 %.*cuts the shaded area to 99 %/);
    expect(pictureOf(setupOf(weibull(2), 1e-3)).subtitle).not.toMatch(/cuts|×/);
    expect(pictureOf(setupOf(weibull(2), 1e-3, bounded([0.1, 0.1]))).subtitle).toMatch(/^Exact × \d/);
  });
});

describe('the sentence under the table', () => {
  const ON_DRAWS = { view: { large: 'optimum' } };

  test('warns of an unsafe limit in heavy tails too', () => {
    const risk = { law: 'student', alpha: 3, mean: [10, 10], dispersion: identity(2) };
    expect(notice(sceneOf(setupOf(risk, 1e-3)))).toContain('The HT limit’s plan runs 980 times the allowed risk');
  });

  test('never rounds a part up to the whole', () => {
    expect(notice(sceneOf(setupOf(weibull(0.1), 0.1)))).toMatch(/^CVaR earns only 0\.0+\d+\s% of the exact profit/);
    expect([0.99, 0.996, 0.99997].map(finePercent).map(spaces)).toEqual(['99 %', '99.6 %', '99.997 %']);
  });

  test('counts unbounded draws, and promises only the Poisson limit’s spread', () => {
    const gaussian = sceneOf(setupOf({ law: 'gaussian', covariance: identity(2) }, 0.3, ON_DRAWS), 200);
    expect(notice(gaussian)).toMatch(/^Profit is unbounded in 71 of 200 draws\. Among the 129 with an optimum/);
    expect(notice(sceneOf(setupOf(pareto(20), 0.1, ON_DRAWS), 50))).toContain('tends to that of the Poisson limit');
  });
});

test('a profit near the exact one takes its notation', () => {
  const texts = [9.646e-4, 9.646e-6].map((profit) => precise(profit, 4, 1.044e-3));
  expect([...texts, precise(1.044e-3, 4, 9.646e-4)]).toEqual(['0.0009646', '9.646 × 10⁻⁶', '1.044 × 10⁻³']);
});

test('the table explains a calibrated risk below δ', () => {
  const rowOf = (more) =>
    resultRows(sceneOf(setupOf(weibull(2), 1e-3, more))).find(({ method }) => method === 'calibrated');
  expect(rowOf(bounded([0.1, null])).cells.at(-1)).toBe('✓ yes, X binds');
  expect(rowOf().cells.slice(-2)).toEqual(['1.00', '✓ yes']);
});

test('axes do not claim to zoom where r_δ is 0', () => {
  const risk = { law: 'radial', alpha: 2, exceedance: 0.01, angle: { dirichlet: [1, 1] } };
  expect(decisionAxes(sceneOf(setupOf(risk, 0.1, bounded([1, 1])))).subtitle).toContain('own units');
});

test('over random setups, labels and sentences agree with the results', () => {
  const check = (setup) => {
    const scene = sceneOf(setup);
    const { solutions, outlines = {} } = scene.snapshot;
    const { exact, cvar, limit } = solutions;
    for (const [method, outline] of Object.entries(outlines)) {
      const labels = regionSeries(scene, method, outline, 1).map(({ label }) => label);
      if (/unbounded/.test(labels.join())) expect(solutions[method].status).toBe('unbounded');
    }
    const said = spaces(notice(scene));
    expect(
      said +
        resultRows(scene)
          .flatMap(({ cells }) => cells)
          .join(),
    ).not.toMatch(/NaN|undefined|– %/);
    if (!exact.x) return;
    const [, lost] = /gives up ([\d.]+) %/.exec(said) ?? [];
    const [, kept] = /earns only ([\d.]+) %/.exec(said) ?? [];
    // Two significant digits are within 5 %.
    if (lost) expect(lost / 100).toBeWithin(0.051, 1 - cvar.value / exact.value);
    if (kept) expect(kept / 100).toBeWithin(0.051, cvar.value / exact.value);
    expect(said).not.toContain('gives up 100 %');
    if (limit.violation > 1.1 * setup.delta) expect(said).toContain('times the allowed risk');
    if (!limit.y) expect(said).not.toContain('tends to');
  };
  fc.assert(fc.property(randomSetups(1, 2), check), { seed: 12, numRuns: 120, endOnFailure: true });
});

describe('typed models', () => {
  // For the demand L + 1, whose tail is t⁻², VaR is δ^(−1/2), and CVaR is twice that.
  const stock = (objective, bound, delta, alpha = 2) =>
    sceneOf({
      version: 2,
      problem: { model: `decisions x <= ${bound}\nfactors L\n${objective}\nx >= L + 1` },
      risk: pareto(alpha),
      delta,
    });

  test.each([
    ['minimize x', 1000, 2, 'CVaR’s plan costs 10, or 100 %, more than the exact plan.', 'cost', '200.0 %'],
    ['minimize x - 10', 1000, 2, 'CVaR’s plan costs 10 more than the exact plan.', 'cost', '+10.0'],
    ['minimize x - 5', 1000, 2, 'CVaR’s plan costs 10 more than the exact plan.', 'cost', '+10.0'],
    ['maximize 15 - x', 1000, 2, 'CVaR’s plan earns 10 less than the exact plan.', 'profit', '−10.0'],
    ['minimize x', 15, 2, 'CVaR allows no plan at this δ, while the exact plan costs 10.', 'cost', undefined],
    [
      'minimize x',
      1000,
      1,
      'The losses have no mean, so CVaR is infinite, while the exact plan costs 100.',
      'cost',
      undefined,
    ],
  ])('%s up to %d, at α = %d', (objective, bound, alpha, sentence, heading, comparison) => {
    const scene = stock(objective, bound, 0.01, alpha);
    const rows = resultRows(scene);
    expect(spaces(notice(scene))).toBe(sentence);
    expect(rows.map(({ name }) => name)).toEqual(['Exact', 'CVaR', 'Scenario']);
    expect([columnsOf(scene)[2], rows[1].cells[2]?.replace('\u00a0', ' ')]).toEqual([heading, comparison]);
  });

  test('an infeasible model names the smallest δ, and offers one that has a plan', () => {
    const scene = stock('minimize x', 50, 1e-6);
    expect(notice(scene)).toMatch(/^Infeasible.*: the smallest δ .* is 4 × 10⁻⁴\.$/);
    expect(
      stock('minimize x', 50, reachableDelta(scene.snapshot.solutions.exact)).snapshot.solutions.exact.status,
    ).toBe('optimal');
  });
});

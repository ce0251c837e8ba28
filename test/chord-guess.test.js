// The coarse VaR of a scan, which starts each root search from its neighbours' results.
import { expect, test } from 'vitest';
import { withChordGuess } from '../src/methods/chord-guess.ts';
import { varFamily } from '../src/methods/gauges.ts';
import { Random } from '../src/numerics/random.ts';
import { range } from '../src/numerics/vectors.ts';
import { modelOf, setupOf } from './support.js';

test('the guess is exact for a straight boundary, between and beyond the known directions', () => {
  const guesses = [];
  const gauge = withChordGuess(([a, b], guess) => (guesses.push(guess), { value: 3 * a + 2 * b }));
  for (const x of [
    [1, 1],
    [2, 2],
    [1, 0],
    [4, 1],
    [0, 5],
  ])
    gauge(x);
  expect(guesses).toEqual([NaN, NaN, NaN, 14, 10]);
});

const LAWS = [
  { law: 'weibull', shape: 0.2 },
  { law: 'weibull', shape: 15, theta: 3 },
  { law: 'gamma', shape: 0.1 },
  { law: 'pareto', alpha: 0.6 },
  { law: 'pareto', alpha: 40 },
  { law: 'radial', alpha: 3, angle: { dirichlet: [0.1, 30] } },
  {
    law: 'gaussian',
    mean: [2, -1],
    covariance: [
      [1, -0.8],
      [-0.8, 1],
    ],
  },
];

test.each(LAWS)('halving the directions keeps four digits of VaR under %j', (risk) => {
  for (const delta of [0.45, 0.1, 1e-4, 1e-60]) {
    const family = varFamily(modelOf(setupOf(risk, delta)));
    const [coarse, fine] = [true, false].map((flag) => family.near([[1, 1]], 0, Random.seeded(1), { coarse: flag }));
    for (const share of [0, 1, ...range(12).map((i) => 0.3 + (-0.5) ** (i + 2))])
      expect(coarse([1 - share, share]).value, `${delta}, ${share}`).toBeWithin(1e-4, fine([1 - share, share]).value);
  }
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { brokenInvariants } from './invariants.js';
import { randomSetups } from './random-setups.js';
import { solved } from './support.js';

test.each([
  { name: 'planar', least: 1, most: 2, numRuns: 150 },
  { name: 'larger', least: 2, most: 4, numRuns: 15 },
])('random $name setups keep every invariant', ({ least, most, numRuns }) => {
  const holds = (setup) => void expect(brokenInvariants(setup, solved(setup))).toEqual([]);
  fc.assert(fc.property(randomSetups(least, most), holds), { seed: 1, numRuns, endOnFailure: true });
});

test('a decision beside a near-atom of the loss is still feasible', () => {
  const risk = {
    law: 'radial',
    alpha: 0.5,
    angle: { dirichlet: [0.1, 0.217] },
    scale: 0.1,
    threshold: 10,
    exceedance: 0.256,
    logPower: 0.5,
  };
  const problem = {
    profit: [0.515, 1.43],
    exposures: [
      [
        [1.56, 0],
        [0.337, 1.21],
      ],
      [
        [0, 2.15],
        [9.25, 0.136],
      ],
    ],
  };
  expect(solved({ version: 1, problem, risk, delta: 0.238 }, 'exact').exact.violation).toBeLessThan(0.238 * (1 + 1e-6));
});

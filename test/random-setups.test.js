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

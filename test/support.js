import loadHighs from 'highs';
import { expect } from 'vitest';
import { Solver } from '../src/methods/highs.ts';
import { compile } from '../src/methods/model.ts';
import { solveSetup } from '../src/methods/solve.ts';
import { filled, identity } from '../src/numerics/vectors.ts';
import { readSetup } from '../src/setup/read.ts';

export const highs = await loadHighs();
export const solver = new Solver(highs);

export const setupOf = (risk, delta, more = {}) => ({
  version: 1,
  problem: { profit: [3, 2], exposures: [identity(2)] },
  risk,
  delta,
  ...more,
});
export const SCALAR = { problem: { profit: [1], exposures: [[[1]]] } };
export const separate = (n) => ({ profit: filled(n, 1), exposures: [identity(n)] });

export const pick = (result, path) => path.split('.').reduce((part, key) => part[key], result);

export const solved = (setup, ...only) => solveSetup(readSetup(setup), solver, only.length > 0 ? only : undefined);
export const modelOf = (setup) => compile(readSetup(setup).setup);

/** Monte Carlo checks allow this many standard errors: a false alarm once in 150,000. */
export const SIGMAS = 4.5;

/** The Kolmogorov–Smirnov distance times √N. Chance takes it past `KS_LIMIT` once in 130,000. */
export function ksStatistic(values, cdf) {
  const sorted = [...values].sort((a, b) => a - b);
  const gaps = sorted.map((value, i) => Math.abs(cdf(value) - (i + 0.5) / sorted.length) + 0.5 / sorted.length);
  return Math.max(...gaps) * Math.sqrt(sorted.length);
}
export const KS_LIMIT = 2.5;

export const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];

expect.extend({
  toBeWithin(got, relative, want) {
    const error = got === want ? 0 : Math.abs(got / want - 1);
    return {
      pass: typeof got === 'number' && error <= relative,
      message: () => `${got} differs from ${want} by ${error}; ${relative} is allowed`,
    };
  },
});

// The keys are public: links such as #example=pareto use them.
import type { Risk } from '../laws/index.ts';
import { diagonal, identity } from '../numerics/vectors.ts';
import type { Problem, Setup } from './setup.ts';

const TWO_LINES: Problem = { profit: [3, 2], exposures: [identity(2)] };
const ONE_LINE: Problem = { profit: [1], exposures: [[[1]]] };

/** Its first draw is an ordinary one, where seed 1 opens on an outlier. */
const TYPICAL_SEED = 3;
const OWN_UNITS = { axes: 'raw' };

const example = (title: string, risk: Risk, problem = TWO_LINES, delta = 1e-3): Setup => ({
  version: 1,
  title,
  problem,
  risk,
  delta,
  sampling: { seed: TYPICAL_SEED },
});

export const EXAMPLES: Record<string, Setup> = {
  weibull: example('Two Weibull lines', { law: 'weibull', shape: 2, theta: 1 }),
  exponential: example('Exponential losses', { law: 'weibull', shape: 1, theta: 1 }),
  'big-jump': example('One big jump', { law: 'weibull', shape: 0.5, theta: 1 }),
  'non-convex': example('A region that is not convex', { law: 'weibull', shape: 0.3, theta: 1 }, TWO_LINES, 0.1),
  gaussian: example('Correlated Gaussian losses', {
    law: 'gaussian',
    covariance: [
      [1, 0.3],
      [0.3, 0.8],
    ],
  }),
  gamma: example(
    'Two constraints and a budget',
    { law: 'gamma', shape: 2 },
    {
      profit: [3, 2],
      exposures: [
        [
          [1, 0.2],
          [0.1, 0.5],
        ],
        [
          [0.3, 0.1],
          [0.2, 1],
        ],
      ],
      capacities: [10, 10],
      upper: [0.7, null],
      rows: [{ coefficients: [1, 1], limit: 1.6 }],
    },
  ),
  'one-light': example('One decision, light tail', { law: 'weibull', shape: 1 }, ONE_LINE),
  pareto: example('Two Pareto lines', { law: 'pareto', alpha: 2.5 }),
  'common-shock': example('A common shock', {
    law: 'pareto',
    alpha: 2,
    loadings: [
      [1, 0.4],
      [0, 1],
    ],
  }),
  radial: example('A power-law total, shared at random', { law: 'radial', alpha: 3, angle: { dirichlet: [0.7, 0.7] } }),
  student: example('Student t returns', {
    law: 'student',
    alpha: 3,
    dispersion: [
      [1, 0.3],
      [0.3, 0.8],
    ],
  }),
  'infinite-mean': example('An infinite mean', { law: 'pareto', alpha: 0.8 }),
  'one-heavy': example('One decision, heavy tail', { law: 'pareto', alpha: 2.5 }, ONE_LINE),
  insurance: {
    version: 1,
    title: 'An insurance portfolio',
    description:
      'How much of each line to write, so that a year’s claims exceed a capital of €500m once in 10,000 years. Profit is in €m per book. The numbers are illustrative.',
    problem: {
      profit: [4, 5.5, 3, 2.5],
      exposures: [diagonal([6, 8, 5, 3])],
      capacities: [500],
      decisionNames: ['Property (books)', 'Marine (books)', 'Liability (books)', 'Motor (books)'],
      factorNames: ['Property claims', 'Marine claims', 'Liability claims', 'Motor claims'],
    },
    risk: {
      law: 'pareto',
      alpha: 3,
      loadings: [
        [1, 0, 0, 0.3],
        [0.3, 1, 0, 0],
        [0, 0, 1, 0],
        [0.2, 0, 0.2, 1],
      ],
    },
    delta: 1e-4,
    view: OWN_UNITS,
  },
  '5g': {
    version: 1,
    title: 'A 5G link',
    description:
      'How many devices of each kind to admit, so that their bursts overflow the 400 Mbit/s radio link or the 600 Mbit/s backhaul in one slot of 100,000. The numbers are illustrative.',
    problem: {
      profit: [5, 3, 1],
      exposures: [diagonal([4, 2, 0.8]), diagonal([3, 5, 1])],
      capacities: [400, 600],
      decisionNames: ['Robots (devices)', 'Cameras (devices)', 'Sensors (devices)'],
      factorNames: ['Robot burst', 'Camera burst', 'Sensor burst'],
    },
    risk: { law: 'weibull', shape: 1.5, theta: 1.3 },
    delta: 1e-5,
    view: OWN_UNITS,
  },
  grid: {
    version: 1,
    title: 'Reserves in a power grid',
    description:
      'How much wind and solar power to commit, so that shortfalls exceed the reserve of 900 MW, or the northern line’s 500 MW, in one hour of 100,000. The numbers are illustrative.',
    problem: {
      profit: [42, 55, 38, 30],
      exposures: [identity(4), diagonal([1, 0.8, 0.1, 0])],
      capacities: [900, 500],
      upper: [1500, 1200, 1500, 900],
      decisionNames: ['North wind (MW)', 'Offshore wind (MW)', 'South wind (MW)', 'Solar (MW)'],
      factorNames: ['North shortfall', 'Offshore shortfall', 'South shortfall', 'Solar shortfall'],
    },
    risk: {
      law: 'gaussian',
      covariance: [
        [0.01, 0.005, 0.002, -0.001],
        [0.005, 0.0144, 0.002, -0.001],
        [0.002, 0.002, 0.0121, 0],
        [-0.001, -0.001, 0, 0.0081],
      ],
    },
    delta: 1e-5,
    view: OWN_UNITS,
  },
  structure: {
    version: 1,
    title: 'A mast in wind, ice and earthquakes',
    description:
      'How much antenna area to mount at three heights, so that the base (900 kNm) or the middle joint (400 kNm) fails with a chance of one in a billion. The numbers are illustrative.',
    problem: {
      profit: [9, 6, 3],
      exposures: [
        [
          [9, 2, 3],
          [5, 2, 3],
          [2, 2, 1],
        ],
        [
          [5, 2, 1],
          [1, 1.5, 1],
          [0, 0, 0],
        ],
      ],
      capacities: [900, 400],
      upper: [20, 20, 20],
      decisionNames: ['Top (m²)', 'Middle (m²)', 'Low (m²)'],
      factorNames: ['Wind', 'Ice', 'Earthquake'],
    },
    risk: { law: 'weibull', shape: 2, theta: 1.2, scales: [1, 0.8, 0.6] },
    delta: 1e-9,
    view: OWN_UNITS,
  },
  'rockafellar-uryasev': {
    version: 1,
    title: 'Three assets of Rockafellar and Uryasev',
    description:
      'Monthly losses per unit invested, from Rockafellar and Uryasev (2000). The probe is their minimum-CVaR portfolio. The equal profits and the loss limit of 1 are illustrative.',
    problem: {
      profit: [1, 1, 1],
      exposures: [identity(3)],
      decisionNames: ['S&P 500', 'Government bonds', 'Small caps'],
      factorNames: ['S&P 500 loss', 'Bond loss', 'Small-cap loss'],
    },
    risk: {
      law: 'gaussian',
      mean: [-0.010111, -0.0043532, -0.0137058],
      covariance: [
        [0.00324625, 0.00022983, 0.00420395],
        [0.00022983, 0.00049937, 0.00019247],
        [0.00420395, 0.00019247, 0.00764097],
      ],
    },
    delta: 0.05,
    view: OWN_UNITS,
    probe: [0.452013, 0.115573, 0.432414],
  },
};

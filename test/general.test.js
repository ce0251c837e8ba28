// Exact and CVaR for models outside the paper's form.
import { expect, test } from 'vitest';
import { range } from '../src/numerics/vectors.ts';
import { randomModel, setupOfModel } from './random-models.js';
import { modelOf, solved } from './support.js';

const solve = (lines, risk, delta, chance = 'joint', more = {}) =>
  solved({ version: 2, problem: { model: lines.join('\n'), chance }, risk, delta, ...more }, 'exact', 'cvar');
const normal = (mean = 0) => ({ law: 'gaussian', covariance: [[1]], mean: [mean] });
const pareto = (alpha) => ({ law: 'pareto', alpha });
/** Φ(−1), and the normal quantile at 0.95. */
const [BELOW_MINUS_ONE, Z95] = [0.158655253931457, 1.644853626951473];

const CAPACITIES = ['decisions x, y >= 0', 'factors A, B', 'minimize x + y', 'x >= A', 'y >= B'];

test.each([0.5, 1e-3, 1e-100])('two independent capacities at δ = %s', (delta) => {
  const quantile = (risk) => risk ** (-1 / 2.5) - 1;
  const apart = solve(CAPACITIES, pareto(2.5), delta, 'separate');
  expect(apart.exact.value).toBeWithin(1e-8, 2 * quantile(delta));
  expect(apart.exact.optimality).toBe('global');
  expect(apart.cvar.value).toBeWithin(1e-8, 2 * ((2.5 / 1.5) * (quantile(delta) + 1) - 1));
  const together = solve(CAPACITIES, pareto(2.5), delta).exact;
  expect(together.value).toBeWithin(1e-8, 2 * quantile(-Math.expm1(Math.log1p(-delta) / 2)));
  expect(together.violation).toBeWithin(1e-7, delta);
});

test('with α < 1 the least reserve puts everything on one risk', () => {
  const lines = ['decisions a, b >= 0', 'decisions r', 'factors A, B', 'minimize r', 'a + b = 1', 'A a + 2 B b <= r'];
  const { exact, cvar } = solve(lines, pareto(0.5), 1e-9);
  expect(exact.value).toBeWithin(1e-8, 1e18 - 1);
  expect(cvar.status).toBe('infinite');
});

test('with α < 1 CVaR is finite where the factor is a gain, or is avoided', () => {
  const lines = ['decisions -3 <= x <= 5', 'factors L', 'maximize x', 'L x <= 2 L + 1'];
  expect(solve(lines, pareto(0.7), 0.01).cvar.value).toBeWithin(1e-9, 2);
});

test('an infeasible problem gives its smallest δ: at a bound, along a ray, above ½, or 1', () => {
  const least = (bounds, row, mean) => solve([bounds, 'factors L', 'minimize x', row], normal(mean), 0.01).exact;
  expect(least('decisions x <= 1', 'x >= L').smallestDelta).toBeWithin(1e-6, BELOW_MINUS_ONE);
  expect(least('decisions x >= 0', 'L x >= 1', 1).smallestDelta).toBeWithin(1e-4, BELOW_MINUS_ONE);
  expect(least('decisions x <= -1', 'x >= L').smallestDelta).toBeWithin(1e-6, 1 - BELOW_MINUS_ONE);
  expect(least('decisions x <= -50', 'x >= L')).toMatchObject({ status: 'infeasible', smallestDelta: 1 });
  expect(least('decisions x <= 1', 'x >= L').message).toContain('can be reached is 0.159');
});

test('a nearly riskless row neither hides the smallest δ nor passes for broken', () => {
  const lines = ['decisions x >= 0', 'factors L', 'minimize x', 'x >= 0.05 + 1e-9 L', 'L x >= 1'];
  expect(solve(lines, normal(1), 0.01, 'separate').exact.smallestDelta).toBeWithin(1e-4, BELOW_MINUS_ONE);
  // The least δ of an exponential factor have the mean δ/2.
  const gain = ['decisions -1.4 <= x <= 20', 'factors L', 'minimize x', '0.3 L + 1.8 x >= -1.2'];
  expect(solve(gain, { law: 'weibull', shape: 1 }, 1e-12).cvar.value).toBeWithin(1e-11, -(1.2 + 0.15e-12) / 1.8);
});

test('a better optimum beyond a ridge of risk is found', () => {
  const lines = ['decisions x, y >= 0', 'factors A, B', 'minimize x + 1.2 y', 'A x + 0.84 y >= 7', 'B y + 0.86 x >= 4'];
  // With x = 0 and y = 7/0.84 the first row is riskless, and the second fails with chance 1 − exp(−0.48^0.54) = 0.49.
  expect(solve(lines, { law: 'weibull', shape: 0.54 }, 0.5).exact.value).toBeWithin(1e-6, 10);
});

test.each([0.5, 0.999, 1 + 1e-12, 30, -1, 0])('VaR is the same from a guess of %s times its value', (factor) => {
  const { law } = modelOf({ version: 2, problem: { model: CAPACITIES.join('\n') }, risk: pareto(2.5), delta: 1e-30 });
  const rows = [
    [1, 0, -1],
    [0, 1, -1],
  ];
  const wanted = 5e-31 ** -0.4 - 2;
  const loss = law.losses({ anchors: [rows], delta: 1e-30, size: 0 })(rows);
  expect(loss.var(1e-30, factor * wanted).value).toBeWithin(1e-8, wanted);
});

test('unbounded needs a feasible point and a safe direction', () => {
  const lines = ['decisions x >= 0', 'factors L', 'minimize -x', 'L x >= 1'];
  expect(solve(lines, normal(2), 0.05).exact.message).toMatch(/^Cost is unbounded.*“x” rises/);
  expect(solve(lines, normal(1.6), 0.05).exact.status).toBe('infeasible');
  const blocked = ['decisions x', 'decisions y <= 1', 'factors L', 'maximize x', 'y >= L'];
  expect(solve(blocked, normal(), 0.05).exact.status).toBe('infeasible');
  const far = ['decisions x', 'decisions y <= 1e6', 'factors L', 'maximize x', 'x + L <= y'];
  expect(solve(far, normal(), 0.05).exact.value - 1e6).toBeWithin(1e-6, -Z95);
});

test('a perfect hedge and a plain linear program are solved exactly', () => {
  const hedge = ['decisions x, y', 'factors L', 'minimize x + 2 y', 'x + y = 1', 'L (3 x - 7 y) <= 0'];
  expect(solve(hedge, normal(), 1e-6).exact).toMatchObject({ value: expect.closeTo(1.3, 10), violation: 0 });
  const plain = solve(['decisions x >= 2', 'factors L', 'minimize x - 2'], normal(), 0.1);
  expect([plain.exact.value, plain.cvar.value, plain.exact.violation]).toEqual([0, 0, 0]);
});

test.each([
  pareto(0.7),
  pareto(2.5),
  { law: 'weibull', shape: 0.6, theta: 2 },
  {
    law: 'student',
    alpha: 3,
    dispersion: [
      [1, 0.4],
      [0.4, 2],
    ],
  },
])('the paper’s form, written as a cost, has the same optimum under $law', (risk) => {
  const lines = (objective) => ['decisions x, y >= 0', 'factors A, B', objective, 'A x + B y <= 5', '(A/2 + B) x <= 2'];
  const [profit, cost] = ['maximize 3x + 2y', 'minimize -3x - 2y'].map((line) => solve(lines(line), risk, 1e-4));
  expect(-cost.exact.value).toBeWithin(1e-6, profit.exact.value);
  expect(0 - cost.cvar.value).toBeWithin(1e-6, profit.cvar.value ?? 0);
});

test('on observed rows the optimum is the best of all choices of rows to give up', () => {
  const rows = range(12).map((i) => [(7 * i) % 12, (5 * i + 3) % 11]);
  const costWithout = (dropped) =>
    [0, 1].reduce((cost, l) => cost + Math.max(...rows.filter((_, i) => !dropped.includes(i)).map((row) => row[l])), 0);
  const best = Math.min(
    ...range(12 ** 3).map((k) => costWithout([k % 12, Math.floor(k / 12) % 12, Math.floor(k / 144)])),
  );
  const risk = { law: 'empirical', rows };
  expect(solve(CAPACITIES, risk, 0.25).exact).toMatchObject({ value: expect.closeTo(best, 9), optimality: 'global' });
  const failing = rows.filter(([a, b]) => a > 6 || b > 6).length;
  expect(solve([...CAPACITIES, 'x <= 6', 'y <= 6'], risk, 0.25).exact.smallestDelta).toBe(failing / 12);
});

test('sampled losses give the optimum to within their stated error', () => {
  const lines = ['decisions x, y, z', 'factors A, B, C', 'minimize x + y + z', 'x >= A', 'y >= B', 'z >= C'];
  const { exact } = solve(lines, pareto(3), 1e-4);
  expect(exact.relativeError).toBeLessThan(2e-3);
  expect(exact.value).toBeWithin(5 * exact.relativeError, 3 * ((1 - (1 - 1e-4) ** (1 / 3)) ** (-1 / 3) - 1));
});

test.each(range(16))('random model %i: feasible, no worse than CVaR, and the same in other units', (seed) => {
  const model = randomModel(seed, seed < 14 ? {} : { minFactors: 2, kinds: ['polygon'] });
  const { exact, cvar } = solved(setupOfModel(model), 'exact', 'cvar');
  if (exact.x) expect(exact.violation).toBeLessThanOrEqual(model.delta * (1 + 1e-6));
  if (cvar.x && exact.status !== 'unbounded')
    expect((model.sense === 'minimize' ? -1 : 1) * (exact.value - cvar.value)).toBeGreaterThan(-1e-8);
  const shifts = model.delta > 1e-10 ? [-2, 4, 4] : [];
  const moved = solved(setupOfModel(model, [1e-6, 1e5, 1e2], shifts), 'exact').exact;
  expect(moved.status).toBe(exact.status);
  if (exact.x) expect(moved.value).toBeWithin(1e-6, exact.value);
  if (exact.smallestDelta) expect(moved.smallestDelta).toBeWithin(1e-3, exact.smallestDelta);
});

test.each([0.3, 1e-4])('with α < 1 the best of three corners is found from a cusp at another, at δ = %s', (delta) => {
  const decisions = ['decisions a, b, c >= 0', 'decisions r', 'factors A, B, C', 'minimize r'];
  const { exact } = solve([...decisions, 'a + b + c = 1', '3 A a + 2 B b + 2.5 C c <= r'], pareto(0.6), delta);
  expect(exact.value).toBeWithin(1e-5, 2 * (delta ** (-1 / 0.6) - 1));
});

test('an interval for a heavy tail, whose two rows differ in spread by 70 orders of magnitude', () => {
  const { exact } = solve(['decisions a, b', 'factors L', 'minimize b - a', 'a <= L <= b'], pareto(0.7), 1e-50);
  expect(exact.value).toBeWithin(1e-8, 1e-50 ** (-1 / 0.7));
});

test('yields on two atoms: a long step to a worse corner does not end the search', () => {
  const atoms = range(2).map((i) => [1 - i, i]);
  const risk = { law: 'radial', alpha: 2, angle: { atoms, weights: [0.75, 0.25] } };
  const { exact } = solve(['decisions x, y >= 0', 'factors u, v', 'minimize x + 2 y', 'u x + v y >= 7'], risk, 0.3);
  // The least of 7/q(0.4 p) + 14/q(1.2 (1 − p)) over p, where q is the radius's quantile, by SciPy.
  expect(exact.value).toBeWithin(1e-8, 82.42242948548349);
});

test('a least risk that rounds to δ is not said to be δ', () => {
  const { exact } = solve(['decisions x <= 1', 'factors L', 'minimize x', 'x >= L'], normal(), 0.15865);
  expect(exact.message).toMatch(/can be reached is 0\.159\.$/);
  const close = solve(['decisions x <= 2', 'factors L', 'minimize x', 'x >= L'], pareto(1), 0.333).exact;
  expect(close.message).toMatch(/only just above it\.$/);
});

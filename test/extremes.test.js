// Sampled values near the ends of the ranges, against answers that are not sampled.
import { expect, test } from 'vitest';
import { noiseWarnings } from '../src/methods/accuracy.ts';
import extremes from './reference/extremes.json';
import { pick, separate, setupOf, solved } from './support.js';

// Far in the tail a small sample is enough. The other cases take seconds each.
for (const { name, setup, expect: wanted } of extremes)
  test(
    `${name} is within half a percent`,
    { tags: setup.delta > 1e-15 || name.startsWith('the limit') ? ['long'] : [] },
    () => {
      const methods = Object.keys(wanted).flatMap((path) => (path.includes('.') ? path.split('.')[0] : []));
      const result = solved(setup, ...methods);
      for (const [path, want] of Object.entries(wanted)) expect(pick(result, path), path).toBeWithin(0.005, want);
      for (const method of methods) expect(result[method].relativeError, method).toBeLessThan(0.002);
    },
  );

test('a search does not drift to factors that its sample has missed', { tags: ['long'] }, () => {
  const { setup, expect: wanted } = extremes.find(({ setup: { risk } }) => risk.law === 'radial' && risk.alpha === 50);
  // The total is then a pure power, and far enough out the problem is its own limit.
  const risk = { ...setup.risk, threshold: 1 };
  const { exact, cvar } = solved(setupOf(risk, 1e-50, { problem: { ...setup.problem, rows: [] } }), 'exact', 'cvar');
  expect(exact.value).toBeWithin(0.005, wanted['limit.limitValue'] / 10);
  expect(cvar.value).toBeWithin(0.005, ((1 - 1 / 50) * wanted['limit.limitValue']) / 10);
});

test('a probe’s true risk is within half a percent where the tail is steep', { tags: ['long'] }, () => {
  const { setup, expect: wanted } = extremes.find(({ setup: { risk } }) => risk.alpha === 35);
  const { probe } = solved({ ...setup, probe: [wanted['exact.value']] }, 'probe');
  expect(probe.violation).toBeWithin(0.005, setup.delta);
  expect(probe.violationError / probe.violation).toBeLessThanOrEqual(0.001);
});

test('a VaR of exactly 0 carries no noise', () => {
  const risk = { law: 'radial', alpha: 3, angle: { dirichlet: [1, 2, 3] }, exceedance: 0.02 };
  const { probe, warnings } = solved(setupOf(risk, 0.5, { problem: separate(3), probe: [1, 2, 3] }), 'probe');
  expect([probe.var, warnings]).toEqual([0, []]);
  expect(probe.cvar).toBeWithin(0.005, (0.02 * (1 / 2) * (14 / 6)) / 0.5);
});

test('a value that stays noisy is named in a warning', () => {
  const parts = {
    exact: { status: 'optimal', relativeError: 0.001 },
    cvar: { status: 'stopped', relativeError: 0.1 },
    probe: { relativeError: 0.0123 },
  };
  expect(noiseWarnings(parts)).toEqual([expect.stringMatching(/probe .* 1\.23 %/)]);
});

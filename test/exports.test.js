import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { csvOf, latexOf } from '../src/export/text.ts';
import { scenarioFile } from '../src/pictures/scenario-file.ts';
import { EXAMPLES } from '../src/setup/examples.ts';
import { modelOf, solved, solver } from './support.js';

const PROGRAMS = ['pareto', 'gamma', 'student', 'grid', 'infinite-mean'].flatMap((name) =>
  [1e-2, 1e-9, 1e-15, 1e-100].flatMap((delta) => ['lp', 'mps'].map((format) => ({ name, delta, format }))),
);

test.each(PROGRAMS)('HiGHS reads $name at $delta back from $format', ({ name, delta, format }) => {
  const setup = { ...EXAMPLES[name], delta, sampling: { replications: 3 } };
  const text = scenarioFile({ model: modelOf(setup), solver }, { draw: 2, format });
  const value = solved(setup, 'scenario').scenario.values[2];
  const factor = Number(/objective times (\S+)\.$/m.exec(text)?.[1] ?? 1);
  expect(solver.valueOfFile(text, format) * factor).toBeWithin(1e-6, value);
  expect(factor === 1 || value < 1e-10).toBe(true);
});

test('CSV keeps formulas as text and numbers as numbers', () => {
  const csv = csvOf({
    columns: ['=1+1', 'a,"b"'],
    rows: [
      ['@cmd', -1.5],
      [' =x\n', 1e-40],
    ],
  });
  expect(Papa.parse(csv, { skipEmptyLines: true }).data).toEqual([
    ["'=1+1", 'a,"b"'],
    ["'@cmd", '-1.5'],
    ["' =x\n", '1e-40'],
  ]);
});

test('LaTeX keeps commands as text, and sets powers and Greek letters', () => {
  const tex = latexOf(
    [{ method: 'exact', name: 'Exact', cells: ['1, 2', '3.840 × 10⁻⁴⁰', '100.0\u00a0%', '1.00', '✓ yes'] }],
    '\\input{x} & 5% δ',
  );
  expect(tex).toContain('\\caption{\\textbackslash{}input\\{x\\} \\& 5\\% $\\delta$}');
  expect(tex).toContain('Exact & 1, 2 & 3.840 $\\times$ 10$^{-40}$ & 100.0\\,\\% & 1.00 & yes \\\\');
  expect(tex).toMatch(/^[\n -~]*$/);
});

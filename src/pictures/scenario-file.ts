// One draw's scenario LP as an LP or MPS file. Solvers drop tiny coefficients and have absolute tolerances,
// so the file is rescaled by powers of ten just as far as HiGHS needs to read it back to the same value.
import { columnUnits } from '../methods/highs.ts';
import { countOf, scenarioProgram } from '../methods/scenario.ts';
import { entrywise, filled, magnitude, times } from '../numerics/vectors.ts';
import type { Matrix, Vector } from '../numerics/vectors.ts';
import type { Task } from './task.ts';

const MOST_ROWS = 5000;

interface Scaling {
  /** x = variable × unit */
  units: Vector;
  /** The right-hand side of every row. */
  limit: number;
  /** profit = objective × factor */
  factor: number;
}

interface Program {
  comments: string[];
  costs: Vector;
  rows: Matrix;
  limit: number;
}

const terms = (coefficients: Vector): string =>
  coefficients
    .map((c, j) => `${j > 0 && j % 4 === 0 ? '\n  ' : ''} ${c < 0 ? '-' : '+'} ${Math.abs(c)} x${j + 1}`)
    .join('');

const WRITERS = {
  lp: ({ comments, costs, rows, limit }: Program): string[] => [
    ...comments.map((comment) => `\\ ${comment}`),
    'Maximize',
    ` profit:${terms(costs)}`,
    'Subject To',
    ...rows.map((row, i) => ` r${i + 1}:${terms(row)} <= ${limit}`),
    'End',
  ],
  mps: ({ comments, costs, rows, limit }: Program): string[] => [
    ...comments.map((comment) => `* ${comment}`),
    ...['NAME scenario', 'OBJSENSE', '    MAX', 'ROWS', ' N profit'],
    ...rows.map((_, i) => ` L r${i + 1}`),
    'COLUMNS',
    ...costs.flatMap((cost, j) => [
      `    x${j + 1} profit ${cost}`,
      ...rows.flatMap((row, i) => (row[j] === 0 ? [] : [`    x${j + 1} r${i + 1} ${row[j]}`])),
    ]),
    'RHS',
    ...rows.map((_, i) => `    rhs r${i + 1} ${limit}`),
    'ENDATA',
  ],
};

const decade = (size: number): number => Number(`1e${Math.round(Math.log10(size))}`);

export function scenarioFile(
  { model, solver }: Task,
  { draw, format }: { draw: number; format: 'lp' | 'mps' },
): string {
  const count = countOf(model);
  const program = scenarioProgram(model, draw);
  const { status, value } = program.solve(solver);
  const complete = count * model.d <= MOST_ROWS;
  if (complete) program.useLargest(count);
  const rows = [...program.rows, ...model.fence];

  const write = ({ units, limit, factor }: Scaling): string => {
    const comments = [
      `Scenario LP: draw ${draw + 1} of seed ${model.sampling.seed}, with ${count} scenarios.`,
      complete
        ? 'Every scenario is listed.'
        : `Only the ${program.rows.length} rows that can bind are listed; the optimum satisfies the rest.`,
      ...(status === 'stopped'
        ? ['The search stopped at its memory budget, so this LP only bounds the optimum from above.']
        : []),
      ...(model.fence.length > 0 ? [`The last ${model.fence.length} rows are X.`] : []),
      ...units.flatMap((unit, j) =>
        unit === 1 ? [] : [`Decision ${j + 1} is x${j + 1} times ${unit.toExponential(0)}.`],
      ),
      ...(factor === 1 ? [] : [`The profit is the objective times ${factor.toExponential(0)}.`]),
    ];
    const scaled = rows.map((row) => times(entrywise(row, units), limit));
    return `${WRITERS[format]({ comments, limit, costs: times(entrywise(model.profit, units), 1 / factor), rows: scaled }).join('\n')}\n`;
  };
  const units = columnUnits(rows, model.m).map(decade);
  const size = magnitude(entrywise(model.profit, units));
  const limit = decade(Math.sqrt(size));
  const gentle: Scaling[] = [
    ...(units.every((unit) => unit >= 1e-4 && unit <= 1e4) ? [{ units: filled(model.m, 1), limit: 1, factor: 1 }] : []),
    ...(size > 1e-14 && size < 1e14 ? [{ units: times(units, 1 / limit), limit, factor: 1 }] : []),
  ];
  const readsBack = (text: string): boolean =>
    status !== 'optimal' || Math.abs((solver.valueOfFile(text, format) ?? NaN) / value - 1) < 1e-7;
  return gentle.map(write).find(readsBack) ?? write({ units, limit: 1, factor: decade(size) });
}

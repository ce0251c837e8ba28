// The first answers that follow the slider, against the settled ones.
import { expect, test } from 'vitest';
import { pickedDraw, quickDraw } from '../src/jobs/picked-draw.ts';
import { quickSnapshot, snapshot } from '../src/jobs/snapshot.ts';
import { EXAMPLES } from '../src/setup/examples.ts';
import { SIGMAS, modelOf, solver } from './support.js';

const taskOf = (setup) => ({ setup, model: modelOf(setup), solver });

test.each(['insurance', '5g', 'structure'])('%s: a draft is marked, is close, and has the same axes', (name) => {
  const task = taskOf(EXAMPLES[name]);
  const [first, settled] = [quickSnapshot(task), snapshot(task)];
  expect([first.rough, settled.rough]).toEqual([true, false]);
  expect(first.axisExtents).toEqual(settled.axisExtents);
  for (const method of ['exact', 'cvar', 'limit'])
    expect(first.solutions[method].value).toBeWithin(5e-3, settled.solutions[method].value);

  const [draft, draw] = [quickDraw(task, 0), pickedDraw(task, 0)];
  expect([draft.rough, draw.rough]).toEqual([true, undefined]);
  expect(draft.solution.x).toEqual(draw.solution.x);
  const error = Math.hypot(draft.solution.violationError, draw.solution.violationError);
  expect(Math.abs(draft.solution.violation - draw.solution.violation)).toBeLessThan(SIGMAS * error);
});

test.each([1e-2, 1e-5, 1e-12])('grid at δ = %s: a draft of the search is marked, safe, and nearly as good', (delta) => {
  const task = taskOf({ ...EXAMPLES.grid, delta });
  const [first, settled] = [quickSnapshot(task), snapshot(task)];
  expect([first.rough, settled.rough]).toEqual([true, false]);
  expect(first.solutions.exact.violation).toBeLessThan(delta * (1 + 1e-6));
  for (const method of ['exact', 'cvar'])
    expect(first.solutions[method].value).toBeWithin(1e-4, settled.solutions[method].value);
});

test('without sampling the first draw is the settled one', () => {
  const task = taskOf(EXAMPLES.pareto);
  expect(quickDraw(task, 3)).toEqual({ ...pickedDraw(task, 3), rough: false });
});

test.each(['pareto', 'weibull', 'gaussian'])('%s: a draw does not depend on the δ that came before it', (name) => {
  const at = (delta) => taskOf({ ...EXAMPLES[name], delta });
  // A copy of the law has no results kept.
  const afresh = ({ model, ...task }) => ({ ...task, model: { ...model, law: { ...model.law } } });
  for (const delta of [1e-9, 0.1, 1e-30, 1.1e-9, 1e-3])
    expect(pickedDraw(at(delta), 2)).toEqual(pickedDraw(afresh(at(delta)), 2));
});

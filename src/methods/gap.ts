import { finiteOrNull } from './result.ts';
import type { Solution } from './result.ts';

/** A wider certified gap is reported as a search that stopped short. */
const WIDEST_GAP = 2e-3;

export function withGap(solution: Solution, gap: number | undefined): Solution {
  if (gap === undefined || solution.value === null) return solution;
  if (gap <= WIDEST_GAP) return { ...solution, gap };
  const bounds = { lower: solution.value, upper: finiteOrNull(solution.value * (1 + gap)) };
  return {
    ...solution,
    status: 'stopped',
    message: 'The cutting planes ran out of rounds before they closed the gap.',
    bounds,
  };
}

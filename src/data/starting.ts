import type { Tail } from './fitting/fitted.ts';

/** On rows as they are, some ten may fail, which keeps the MILP small. */
export const startingDelta = (tail: Tail, rows: number): number =>
  tail === 'rows' ? Number(Math.min(10 / rows, 0.1).toPrecision(1)) : 1e-3;

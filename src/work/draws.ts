// The replications of the scenario approach as React state, which fills in while the workers solve them.
import { useRef } from 'react';
import { fillDraws } from '../jobs/fill-draws.ts';
import type { Batch, Draw } from '../jobs/replications.ts';
import type { Setup } from '../setup/setup.ts';
import { ifSameShape, useStream } from './hooks.ts';
import type { Loaded } from './hooks.ts';
import { pool, quickLane } from './lanes.ts';

type RunBatch = (batch: Batch, signal: AbortSignal) => Promise<Draw[]>;

const UPDATE_INTERVAL = 150;
/**
 * New draws replace the old ones on screen only after this many milliseconds, so that the plot does not flash empty.
 */
const FIRST_UPDATE_DELAY = 350;

const POLL_INTERVAL = 25;

/** Draws would take every core from the answer that follows the slider, so each batch lets that go first. */
async function afterQuickLane(signal: AbortSignal): Promise<void> {
  while (!quickLane.idle && !signal.aborted) await new Promise((resolve) => setTimeout(resolve, POLL_INTERVAL));
}

/** The first `total` draws for a key. Asking for more keeps those already made. */
export function useDraws(key: string | null, setup: Setup, total: number, run: RunBatch): Loaded<Draw[]> {
  const kept = useRef<{ key: string | null; draws: Draw[] }>({ key, draws: [] });
  const stream = useStream<Draw[]>(key && `${key} ${total}`, setup, async (emit, signal) => {
    const draws = kept.current.key === key ? [...kept.current.draws] : [];
    kept.current = { key, draws };
    let showAt = performance.now() + (draws.length > 0 ? 0 : FIRST_UPDATE_DELAY);
    const show = (): void => {
      if (signal.aborted || performance.now() < showAt) return;
      // A large sample changes little between updates, and redrawing it takes a core from the workers, so it is redrawn
      // less often.
      showAt = performance.now() + UPDATE_INTERVAL + Math.min(draws.length / 20, 850);
      emit(draws.slice(0, total));
    };
    await fillDraws(draws, total, pool.size, (batch) => afterQuickLane(signal).then(() => run(batch, signal)), show);
    showAt = 0;
    show();
  });
  return ifSameShape(stream, setup);
}

// Precomputes how each draw’s optimum changes with k, so that the cloud of optima can follow δ without a worker.
import { useEffect, useState } from 'react';
import { canBeSampled } from '../laws/index.ts';
import type { PathStep } from '../jobs/path-steps.ts';
import { MAX_PLOTTED } from '../jobs/sizes.ts';
import { paperFormOf, sizesOf } from '../setup/problem.ts';
import { samplingOf } from '../setup/setup.ts';
import type { Setup } from '../setup/setup.ts';
import { depthFor } from '../setup/view.ts';
import type { View } from '../setup/view.ts';
import { untilAtRest } from './activity.ts';
import { useStops } from './ahead.ts';
import { keyOf, useStream } from './hooks.ts';
import { pool } from './lanes.ts';

const BATCH = 20;

/** The whole paths of the draws in the cloud of optima. Where that is cheap, they are computed once δ moves or the page rests. */
export function useCloudPaths(setup: Setup, view: View, playing: boolean): PathStep[][] | undefined {
  const { growing, replications, discard, extrapolate } = samplingOf(setup);
  const { m, n } = sizesOf(setup.problem);
  const depth = depthFor(view, setup.delta);
  const total = Math.min(replications, MAX_PLOTTED);
  const key = keyOf(setup, ['count'], [depth, total]);

  const [start, setStart] = useState({ key, delta: setup.delta, due: false });
  if (start.key !== key) setStart({ key, delta: setup.delta, due: false });
  else if (!start.due && (playing || setup.delta !== start.delta)) setStart({ ...start, due: true });

  // Only a plain sample's optimum changes so seldom that every step can be listed.
  const plain = discard === 0 && !extrapolate;
  const cheap = growing && plain && Math.max(m, n) <= 2 && canBeSampled(setup.risk) && paperFormOf(setup.problem);
  const useful = Boolean(cheap) && start.key === key && view.cloud && view.show.includes('scenario');
  useEffect(() => {
    if (!useful || start.due) return;
    const controller = new AbortController();
    void untilAtRest(controller.signal).then(() => {
      if (!controller.signal.aborted && useStops.getState().all.length > 0) setStart({ ...start, due: true });
    });
    return () => controller.abort();
  }, [useful, start]);

  const { value, stale } = useStream<PathStep[][]>(
    useful && start.due ? key : null,
    setup,
    async (emit, signal) => {
      const paths: PathStep[][] = [];
      while (paths.length < total) {
        const batch = { from: paths.length, to: Math.min(total, paths.length + BATCH), delta: 10 ** -depth };
        paths.push(...(await pool.run('planarPaths', setup, batch, signal, true)));
      }
      emit(paths);
    },
    { silent: true },
  );
  return stale ? undefined : value;
}

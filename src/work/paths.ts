// Precomputes how each draw’s optimum changes with k, so that the cloud of optima can follow δ without a worker.
import { useState } from 'react';
import { canBeSampled } from '../laws/index.ts';
import type { PathStep } from '../jobs/path-steps.ts';
import { MAX_PLOTTED } from '../jobs/sizes.ts';
import { paperFormOf, sizesOf } from '../setup/problem.ts';
import { samplingOf } from '../setup/setup.ts';
import type { Setup } from '../setup/setup.ts';
import { depthFor } from '../setup/view.ts';
import type { View } from '../setup/view.ts';
import { useStops } from './ahead.ts';
import { keyOf, useStream } from './hooks.ts';
import { pool } from './lanes.ts';

const BATCH = 20;

/**
 * The whole paths of the draws in the cloud of optima, where they are cheap. They are computed once δ moves or, beside
 * a slider, once the draws themselves are done.
 */
export function useCloudPaths(
  setup: Setup,
  view: View,
  playing: boolean,
  drawsDone: boolean,
): PathStep[][] | undefined {
  const { growing, replications, discard, extrapolate } = samplingOf(setup);
  const { m, n } = sizesOf(setup.problem);
  const depth = depthFor(view, setup.delta);
  const total = Math.min(replications, MAX_PLOTTED);
  const key = keyOf(setup, ['count'], [depth, total]);

  const hasSlider = useStops(({ all }) => all.length > 0);
  const [start, setStart] = useState({ key, delta: setup.delta, due: false });
  if (start.key !== key) setStart({ key, delta: setup.delta, due: false });
  else if (!start.due && (playing || setup.delta !== start.delta || (drawsDone && hasSlider)))
    setStart({ ...start, due: true });

  // Only a plain sample's optimum changes so seldom that every step can be listed.
  const plain = discard === 0 && !extrapolate;
  const cheap = growing && plain && Math.max(m, n) <= 2 && canBeSampled(setup.risk) && paperFormOf(setup.problem);
  const wanted = cheap && start.due && start.key === key && view.cloud && view.show.includes('scenario');
  const { value, stale } = useStream<PathStep[][]>(
    wanted ? key : null,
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

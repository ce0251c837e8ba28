// From a setup to its results.
import { useEffect, useMemo } from 'react';
import type { ReactNode } from 'react';
import { geometryOf } from '../methods/model.ts';
import type { Snapshot } from '../pictures/snapshot.ts';
import { SceneContext } from '../plots/scene.ts';
import type { Scene } from '../plots/scene.ts';
import { samplingOf } from '../setup/setup.ts';
import type { Setup } from '../setup/setup.ts';
import type { View } from '../setup/view.ts';
import { announceAnswer, useActivity } from '../work/activity.ts';
import { useDraws } from '../work/draws.ts';
import { fitting, keyOf, useJob, useSettled, useStream } from '../work/hooks.ts';
import { drawLane, pool, quickLane } from '../work/lanes.ts';
import { setDelta, setView } from './state/store.ts';
import type { Edit } from './state/store.ts';
import { scenesShown, useUi } from './state/ui.ts';

interface SceneProps {
  side: string;
  setup: Setup;
  view: View;
  edit: Edit;
  children: ReactNode;
}

/** A rough answer is refined only once the setup has rested this long. */
const REFINE_AFTER = 200;

function Solved({
  side,
  setup: live,
  view,
  edit,
  children,
  answer,
  stale,
}: SceneProps & { answer: Scene['settled']; stale: boolean }): ReactNode {
  const { setup, snapshot } = answer;
  const settled = useSettled(answer);
  const geometry = useMemo(() => geometryOf(setup.problem), [setup.problem]);
  const picked = fitting(useJob('pickedDraw', live, view.draw, { lane: drawLane, on: ['delta', 'count'] }), setup);
  const total = snapshot.regime === 'empirical' ? 1 : samplingOf(live).replications;
  const drawsKey = keyOf(settled.setup, ['delta', 'count']);
  const draws = fitting(
    useDraws(drawsKey, settled.setup, total, (batch, signal) =>
      pool.run('scenarioDraws', settled.setup, batch, signal),
    ),
    setup,
  );

  useEffect(announceAnswer, []);

  const done = draws.busy && !draws.stale ? draws.value?.length : undefined;
  useEffect(() => {
    if (!done) return;
    const stopHere = (): void =>
      edit((current) => ({ ...current, sampling: { ...current.sampling, replications: done } }));
    useUi.setState({ drawing: { done, total, stopHere } });
    return () => useUi.setState({ drawing: undefined });
  }, [done, total, edit]);

  const lagging = drawsKey !== keyOf(setup, ['delta', 'count']);
  const scene: Scene = {
    setup,
    live,
    settled,
    geometry,
    view,
    snapshot,
    stale,
    picked,
    draws: { ...draws, stale: draws.stale || lagging },
    edit,
    setView,
    setDelta,
  };
  useEffect(() => {
    scenesShown.set(side, scene);
    return () => void scenesShown.delete(side);
  });
  // Slow views must not draw an older problem's results on this one's axes.
  const fits = fitting({ setup: settled.setup, stale: false, busy: false }, setup).setup;
  return <SceneContext value={fits ? scene : { ...scene, settled: answer }}>{children}</SceneContext>;
}

export function SceneProvider(props: SceneProps): ReactNode {
  const { setup } = props;
  const failed = useActivity(({ failure }) => Boolean(failure));
  const {
    value: snapshot,
    setup: answered,
    stale,
  } = useStream<Snapshot>(keyOf(setup, ['delta', 'margin', 'probe', 'timeLimit']), setup, async (emit, signal) => {
    const first = await quickLane.run('glance', setup, undefined, signal);
    emit(first);
    if (!first.rough) return;
    await new Promise((resolve) => setTimeout(resolve, REFINE_AFTER));
    emit(await pool.run('snapshot', setup, undefined, signal, true));
  });
  const answer = useMemo(() => snapshot && answered && { setup: answered, snapshot }, [snapshot, answered]);
  if (!answer)
    return (
      <p className="waiting" aria-busy={!failed}>
        {failed ? 'There is no result yet.' : 'Solving…'}
      </p>
    );
  return <Solved {...props} answer={answer} stale={stale} />;
}

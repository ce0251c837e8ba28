// Runs the jobs for one setup, and gives their results to the figures as a `Scene`. Every figure redraws when the scene
// changes identity, so the scene is replaced only when a result or a setting has really changed.
import { useEffect, useMemo } from 'react';
import type { ReactNode } from 'react';
import { geometryOf } from '../methods/model.ts';
import type { Geometry } from '../methods/model.ts';
import { useHeld, useHolding } from '../plots/hold.ts';
import type { Extent } from '../plots/marks/series.ts';
import { LagContext, LiveRiskContext, SceneContext, methodsFor, offersLimits } from '../plots/scene.ts';
import type { Scene } from '../plots/scene.ts';
import { useStable } from '../plots/stable.ts';
import { samplingOf } from '../setup/setup.ts';
import type { Setup } from '../setup/setup.ts';
import type { View } from '../setup/view.ts';
import { announceAnswer, useActivity } from '../work/activity.ts';
import { KeptJob } from '../work/ahead.ts';
import { useDraws } from '../work/draws.ts';
import { ifSameShape, isSameShape, keyOf, useDebouncedValue } from '../work/hooks.ts';
import type { Dependency } from '../work/hooks.ts';
import { drawLane, pool, quickLane } from '../work/lanes.ts';
import { useCloudPaths } from '../work/paths.ts';
import { useRefined } from '../work/refined.ts';
import { setDelta, setView } from './state/store.ts';
import type { Edit } from './state/store.ts';
import { scenesShown, useMainScene, useUi } from './state/ui.ts';

interface SceneProps {
  /** The scene's key in `scenesShown`: "left" or "right". A hidden scene has none. */
  side?: string;
  partnerExtents: Extent[];
  setup: Setup;
  view: View;
  edit: Edit;
  children: ReactNode;
}

const DEPENDENCIES: Dependency[] = ['delta', 'margin', 'probe', 'timeLimit'];
const DRAW_DEPENDENCIES: Dependency[] = ['delta', 'count'];

/** How many milliseconds the slow jobs wait for a setup to rest, and how many at most while it keeps changing. */
function waitsFor({ large }: View, { m }: Geometry, rough: boolean, playing: boolean): [number, number] {
  // Rough answers come further apart. In play, a slice or a solid is what moves.
  if (rough) return [300, playing ? 400 : 1000];
  // Where the large figure needs no slow job, the small ones leave it the cores until the hand rests.
  return [150, large === 'decisions' && m <= 2 && !playing ? 5000 : 1000];
}

const SNAPSHOTS = {
  quick: new KeptJob('quickSnapshot', quickLane, DEPENDENCIES),
  refined: new KeptJob('snapshot', pool, DEPENDENCIES),
};
const PICKED_DRAWS = {
  quick: new KeptJob('quickDraw', drawLane, DRAW_DEPENDENCIES),
  refined: new KeptJob('pickedDraw', drawLane, DRAW_DEPENDENCIES),
};

/** Reports how many scenario draws are done, and offers to stop at that number. */
function useDrawsProgress(done: number | undefined, total: number, edit: Edit): void {
  useEffect(() => {
    if (!done) return;
    const stopHere = (): void =>
      edit((current) => ({ ...current, sampling: { ...current.sampling, replications: done } }));
    useUi.setState({ drawing: { done, total, stopHere } });
    return () => useUi.setState({ drawing: undefined });
  }, [done, total, edit]);
}

function Solved({
  side,
  setup: live,
  view,
  edit,
  partnerExtents,
  children,
  answer,
  stale,
}: SceneProps & { answer: Scene['settled']; stale: boolean }): ReactNode {
  const { setup, snapshot } = answer;
  const geometry = useMemo(() => geometryOf(setup.problem), [setup.problem]);
  const playing = useUi((ui) => ui.playing) && side !== undefined;
  const waits = waitsFor(view, geometry, snapshot.rough, playing);
  const debounced = useHeld(useDebouncedValue(answer, ...waits), setup.problem);
  // Slow views follow the debounced answer, unless that is for other dimensions or another law and so for other axes.
  const settled = isSameShape(debounced.setup, setup) ? debounced : answer;
  const withLimits = offersLimits(setup);
  const show = useMemo(
    () => view.show.filter((method) => methodsFor(withLimits).includes(method)),
    [view.show, withLimits],
  );
  useEffect(announceAnswer, []);

  const draw = ifSameShape(ifSameShape(useRefined(PICKED_DRAWS, live, view.draw), live), setup);
  // A draw that arrives before its snapshot waits for it, so that a step of δ is drawn once.
  const picked = useStable({ answer, value: draw.value, setup: draw.setup }, (kept) => stale && kept.answer === answer);

  const total = snapshot.observed ? 1 : samplingOf(live).replications;
  const drawsKey = keyOf(settled.setup, DRAW_DEPENDENCIES);
  const stream = useDraws(drawsKey, settled.setup, total, (batch, signal) =>
    pool.run('scenarioDraws', settled.setup, batch, signal),
  );
  useDrawsProgress(side && stream.busy && !stream.stale ? stream.value?.length : undefined, total, edit);
  // The draws wait for the end of a gesture, and those of the law as it was would mislead for that long.
  const outdated = useHolding() && stream.setup?.risk !== setup.risk;
  const draws = useStable({
    ...ifSameShape(stream, setup),
    ...(outdated && { value: undefined }),
    stale: stream.stale || drawsKey !== keyOf(setup, DRAW_DEPENDENCIES),
  });

  const paths = useCloudPaths(setup, view, playing, !draws.stale && !draws.busy);

  const scene = useStable<Scene>({
    setup,
    settled,
    geometry,
    view: useStable({ ...view, show }),
    snapshot,
    picked,
    draws,
    paths,
    partnerExtents,
    edit,
    setView,
    setDelta,
  });
  useEffect(() => {
    if (!side) return;
    scenesShown.set(side, scene);
    return () => void scenesShown.delete(side);
  }, [side, scene]);
  useEffect(() => {
    if (side !== 'left') return;
    useMainScene.setState({ scene });
    return () => useMainScene.setState({ scene: undefined });
  }, [side, scene]);
  return (
    <LagContext
      value={useStable({ snapshot: stale, draw: draw.stale && draw.busy, probing: Boolean(live.probe), playing })}
    >
      <SceneContext value={scene}>
        <LiveRiskContext value={live.risk}>{children}</LiveRiskContext>
      </SceneContext>
    </LagContext>
  );
}

export function SceneProvider(props: SceneProps): ReactNode {
  const { setup } = props;
  const failed = useActivity(({ failure }) => Boolean(failure));
  const { value: snapshot, setup: answered, stale } = useRefined(SNAPSHOTS, setup, undefined);
  // The figures get the setup that the snapshot was computed for, so that they never mix two values of δ. An up-to-date
  // snapshot also holds for a setup that differs only outside `DEPENDENCIES`, as in its title or number of scenarios.
  const shown = useStable(
    { ...((stale && answered) || setup), view: undefined },
    (kept) => stale && answered !== undefined && keyOf(kept, DEPENDENCIES) === keyOf(answered, DEPENDENCIES),
  );
  const framed = useHeld(snapshot, shown.problem);
  const answer = useMemo(() => {
    if (!snapshot || !framed) return undefined;
    const { axisStarts, axisExtents } = framed;
    return { setup: shown, snapshot: { ...snapshot, axisStarts, axisExtents } };
  }, [snapshot, framed, shown]);
  if (!answer)
    return (
      <p className="waiting" aria-busy={!failed}>
        {failed ? 'There is no result yet.' : 'Solving…'}
      </p>
    );
  return <Solved {...props} answer={answer} stale={stale} />;
}

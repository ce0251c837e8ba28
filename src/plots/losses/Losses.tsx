import type { ReactNode } from 'react';
import { rowsAt } from '../../methods/model.ts';
import { largest, rounded, times, transpose } from '../../numerics/vectors.ts';
import { namesOf } from '../../setup/resize.ts';
import { useJob } from '../../work/hooks.ts';
import { drawLane, pool } from '../../work/lanes.ts';
import { DecisionSelect } from '../DecisionSelect.tsx';
import { Figure } from '../Figure.tsx';
import type { Picture } from '../Figure.tsx';
import { useHover } from '../hover.ts';
import { PairSelect } from '../inputs.tsx';
import { methodName } from '../methods.ts';
import { pairAmong, selectedDecision, steadyDecision, useScene } from '../scene.ts';
import { overshootPicture } from './overshoot-picture.ts';
import { samplePicture } from './sample-picture.tsx';

const MODES = [
  ['sample', 'Sample'],
  ['overshoot', 'Overshoot'],
] as const;
const EARLIER_DELTAS = [0.1, 1e-3];

export function Losses(): ReactNode {
  const scene = useScene();
  const { view, setup, snapshot, picked, geometry, setView } = scene;
  const hovered = useHover((hover) => hover.scenario);
  const sampleShown = view.losses === 'sample';
  const factors = pairAmong(view.factors, transpose(rowsAt(geometry, steadyDecision(scene))).map(largest));
  const chosen = selectedDecision(
    scene,
    sampleShown ? [snapshot.regime === 'light' ? 'limit' : 'scenario', 'exact'] : ['exact'],
  );
  const x = chosen?.x ?? geometry.profit;
  const y = times(x, (chosen?.method === 'scenario' && picked.value?.scale) || snapshot.scale);

  // A heavy tail's Poisson points and angles do not depend on the decision, and the limit's y* not on δ.
  const request = {
    y: snapshot.regime === 'light' ? y.map((entry) => rounded(entry, 7)) : [],
    factors,
    draw: view.draw,
  };
  const failure = useJob('failure', setup, request, { lane: drawLane, on: [], when: sampleShown });
  const deltas = [...EARLIER_DELTAS.filter((delta) => delta > 3 * setup.delta), setup.delta];
  const overshoots = useJob('overshoots', setup, { x, deltas }, { lane: pool, on: [], when: !sampleShown });

  let picture: Picture = { subtitle: '', description: 'The losses are being computed.' };
  if (sampleShown && picked.value) {
    const decision = chosen && { name: methodName(chosen.method, snapshot.regime), y };
    picture = samplePicture({
      scene,
      picked: picked.value,
      factors,
      decision,
      failure: view.show.includes('limit') ? failure.value : undefined,
      hovered,
    });
  } else if (overshoots.value?.length)
    picture = overshootPicture(overshoots.value, snapshot.alpha, snapshot.regime !== 'empirical');
  else if (overshoots.value) picture.note = 'This decision has no violation to overshoot.';
  return (
    <Figure
      name="Losses"
      {...picture}
      modes={{ value: view.losses, options: MODES, onChange: (losses) => setView({ losses }) }}
      tools={
        <>
          <DecisionSelect label="Decision" value={chosen?.method} />
          {sampleShown && geometry.n > 2 && (
            <PairSelect
              names={namesOf(setup.problem).factors}
              value={factors}
              onChange={(pair) => setView({ factors: pair })}
            />
          )}
        </>
      }
      stale={failure.stale || overshoots.stale}
    />
  );
}

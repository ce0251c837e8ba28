import { useEffect } from 'react';
import type { ReactNode } from 'react';
import { rounded } from '../../numerics/vectors.ts';
import { powerOfTen, riskLevel } from '../../plots/format.ts';
import { Select } from '../../plots/inputs.tsx';
import { DELTA_RANGE } from '../../setup/setup.ts';
import { DEPTHS, depthFor, viewOf, withView } from '../../setup/view.ts';
import { commit, currentSetup, setDelta, useSetup } from '../state/store.ts';
import { useUi } from '../state/ui.ts';
import { NumberField } from './NumberField.tsx';

const APPLICATIONS = [
  { name: 'bonds', exponent: 4 },
  { name: '5G, grids', exponent: 5 },
  { name: 'aircraft', exponent: 9 },
];
const PLAY_SECONDS = 11;

export const setExponent = (exponent: number, digits = 2): void =>
  setDelta(Math.min(DELTA_RANGE[1], Math.max(DELTA_RANGE[0], rounded(10 ** -exponent, digits))));

/** Plays δ down to the end of the slider. With reduced motion it moves in a few whole steps instead. */
function play(): () => void {
  const setup = currentSetup();
  const depth = depthFor(viewOf(setup), setup.delta);
  const from = -Math.log10(setup.delta) > depth - 0.01 ? 1 : -Math.log10(setup.delta);
  const calm = matchMedia('(prefers-reduced-motion: reduce)').matches;
  const started = performance.now();
  let expected = setup.delta;
  let frame = requestAnimationFrame(function advance() {
    // Whoever moves δ by hand takes over.
    if (currentSetup().delta !== expected) return useUi.setState({ playing: false });
    const seconds = (performance.now() - started) / 1000;
    const exponent = Math.min(depth, from + ((calm ? Math.ceil(seconds) : seconds) * (depth - 1)) / PLAY_SECONDS);
    setExponent(calm ? Math.round(exponent) : exponent, 3);
    expected = currentSetup().delta;
    if (exponent < depth) frame = requestAnimationFrame(advance);
    else useUi.setState({ playing: false });
  });
  return () => cancelAnimationFrame(frame);
}

export const togglePlay = (): void => useUi.setState(({ playing }) => ({ playing: !playing }));

/** A `fixed` bar only says what δ is. */
export function DeltaBar({ fixed }: { fixed?: boolean }): ReactNode {
  const setup = useSetup();
  const { delta } = setup;
  const playing = useUi((ui) => ui.playing);
  useEffect(() => (playing ? play() : undefined), [playing]);
  const depth = depthFor(viewOf(setup), delta);
  const start = delta > 0.1 ? 0.3 : 1;
  const place = (exponent: number): { left: string } => ({ left: `${(100 * (exponent - start)) / (depth - start)}%` });
  if (fixed)
    return (
      <div className="delta-bar">
        <span className="delta-value">δ = {riskLevel(delta)}</span>
      </div>
    );
  return (
    <div className="delta-bar">
      <button className="primary play" onClick={togglePlay}>
        <span aria-hidden className={playing ? 'pause-sign' : 'play-sign'} />
        {playing ? 'Pause' : 'Shrink δ'}
      </button>
      <span className="delta-value">
        <span aria-hidden>δ =</span>
        <NumberField quiet label="Type δ" value={delta} shown={riskLevel(delta)} onChange={setDelta} />
      </span>
      <div className="delta-track">
        <input
          type="range"
          aria-label="Risk level δ"
          aria-valuetext={`δ = ${delta}`}
          min={start}
          max={depth}
          step={depth > 30 ? 0.1 : 0.05}
          value={-Math.log10(delta)}
          onChange={({ target }) => setExponent(target.valueAsNumber)}
        />
        <div className="marks">
          <span style={place(start)}>{start === 1 ? '0.1' : '0.5'}</span>
          {depth === 12 &&
            APPLICATIONS.map(({ name, exponent }) => (
              <button
                key={name}
                className={`plain at-${exponent}`}
                style={place(exponent)}
                title={`δ = ${powerOfTen(-exponent)}`}
                onClick={() => setExponent(exponent)}
              >
                {name}
              </button>
            ))}
          {(depth === 12 ? [12] : [0.2, 0.4, 0.6, 0.8, 1].map((share) => share * depth)).map((exponent) => (
            <span key={exponent} style={place(exponent)}>
              {powerOfTen(-exponent)}
            </span>
          ))}
        </div>
      </div>
      <Select
        quiet
        label="End of the slider"
        value={depth}
        options={DEPTHS.map((end) => [end, `to ${powerOfTen(-end)}`] as const)}
        onChange={(end) => commit(withView({ ...setup, delta: Math.max(delta, Number(`1e-${end}`)) }, { depth: end }))}
      />
    </div>
  );
}

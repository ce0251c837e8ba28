// The slider for δ. It is linear in −log₁₀ δ, and `depth` is that exponent at its far end.
import { memo, useEffect } from 'react';
import type { ReactNode } from 'react';
import { range, rounded, spaced } from '../../numerics/vectors.ts';
import { powerOfTen, riskLevel } from '../../plots/format.ts';
import { Select } from '../../plots/inputs.tsx';
import { Menu } from '../../plots/Menu.tsx';
import { Term } from '../../plots/Term.tsx';
import { DELTA_RANGE } from '../../setup/setup.ts';
import { DEPTHS, depthFor, viewOf, withView } from '../../setup/view.ts';
import type { View } from '../../setup/view.ts';
import { useStops } from '../../work/ahead.ts';
import { drawLane, quickLane } from '../../work/lanes.ts';
import { commit, currentSetup, setDelta, useSetup } from '../state/store.ts';
import { NumberField } from './NumberField.tsx';
import { PlayButton } from './PlayButton.tsx';
import type { Playable } from './PlayButton.tsx';
import styles from './DeltaBar.module.css';

/** Typical risk levels, δ = 10^−exponent. */
const APPLICATIONS = [
  { name: 'bonds', exponent: 4, lean: styles.leanLeft },
  { name: '5G, grids', exponent: 5, lean: styles.leanRight },
  { name: 'aircraft', exponent: 9 },
];

const deltaAt = (exponent: number, digits = 2): number =>
  Math.min(DELTA_RANGE[1], Math.max(DELTA_RANGE[0], rounded(10 ** -exponent, digits)));

export const setExponent = (exponent: number, digits?: number): void => setDelta(deltaAt(exponent, digits));

const STEPS_AHEAD = 6;

/** Follows the slider, and names its likely next stops: those further on at the same pace. */
function slide({ valueAsNumber: exponent, min, max, step }: HTMLInputElement): void {
  const stride = Math.round((exponent + Math.log10(currentSetup().delta)) / Number(step));
  const likely = range(STEPS_AHEAD)
    .map((i) => exponent + (i + 1) * stride * Number(step))
    .filter((next) => next >= Number(min) && next <= Number(max))
    .map((next) => deltaAt(next));
  setExponent(exponent);
  useStops.setState({ from: currentSetup(), likely });
}

function Slider({ delta, start, depth }: { delta: number; start: number; depth: number }): ReactNode {
  const step = depth > 30 ? 0.1 : 0.05;
  useEffect(() => {
    const exponents = spaced(start, depth, Math.round((depth - start) / step) + 1);
    useStops.setState({ all: exponents.map((exponent) => deltaAt(exponent)) });
    return () => useStops.setState({ all: [] });
  }, [start, depth, step]);
  return (
    <input
      type="range"
      aria-label="Risk level δ"
      aria-valuetext={`δ = ${delta}`}
      min={start}
      max={depth}
      step={step}
      value={-Math.log10(delta)}
      onChange={({ target }) => slide(target)}
    />
  );
}

const depthNow = (): number => depthFor(viewOf(currentSetup()), currentSetup().delta);

const PLAYABLE: Playable = {
  delta: () => currentSetup().delta,
  depth: depthNow,
  setExponent,
  isReady: () => quickLane.idle && drawLane.idle,
};

const RangeMenu = memo(function RangeMenu({ depth }: { depth: View['depth'] }): ReactNode {
  const endAt = (end: View['depth']): void =>
    commit(withView({ ...currentSetup(), delta: Math.max(currentSetup().delta, Number(`1e-${end}`)) }, { depth: end }));
  return (
    <Menu title="Range" className={styles.rangeMenu} settings end>
      <Select
        label="End of the slider"
        value={depth}
        options={DEPTHS.map((end) => [end, powerOfTen(-end)] as const)}
        onChange={endAt}
      />
      {APPLICATIONS.map(({ name, exponent }) => (
        <button key={name} onClick={() => setExponent(exponent)}>
          δ = {powerOfTen(-exponent)}, as for {name}
        </button>
      ))}
    </Menu>
  );
});

/** A `fixed` bar only says what δ is. */
export function DeltaBar({ fixed }: { fixed?: boolean }): ReactNode {
  const setup = useSetup();
  const { delta } = setup;
  const depth = depthFor(viewOf(setup), delta);
  const start = delta > 0.1 ? 0.3 : 1;
  const place = (exponent: number): { left: string } => ({ left: `${(100 * (exponent - start)) / (depth - start)}%` });
  if (fixed)
    return (
      <div className={`${styles.bar} ${styles.fixed}`}>
        <span className={styles.value}>
          <span>
            <Term term="δ" /> = {riskLevel(delta)}
          </span>
        </span>
      </div>
    );
  return (
    <div className={styles.bar}>
      <PlayButton target={PLAYABLE} />
      <span className={styles.value}>
        <span>
          <Term term="δ" /> =
        </span>
        <NumberField quiet label="Type δ" value={delta} shown={riskLevel(delta)} onChange={setDelta} />
      </span>
      <div className={styles.track}>
        <Slider delta={delta} start={start} depth={depth} />
        <div className={styles.ticks} aria-hidden>
          <span style={place(start)}>{start === 1 ? '0.1' : '0.5'}</span>
          {depth === 12 &&
            APPLICATIONS.map(({ name, exponent, lean }) => (
              <span key={name} className={lean} style={place(exponent)}>
                {name}
              </span>
            ))}
          {(depth === 12 ? [12] : [0.2, 0.4, 0.6, 0.8, 1].map((share) => share * depth)).map((exponent) => (
            <span key={exponent} style={place(exponent)}>
              {powerOfTen(-exponent)}
            </span>
          ))}
        </div>
      </div>
      <RangeMenu depth={depth} />
    </div>
  );
}

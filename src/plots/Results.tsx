import { use, useMemo } from 'react';
import type { ReactNode } from 'react';
import { Z_95 } from '../numerics/statistics.ts';
import { useLasting } from '../work/hooks.ts';
import { finePercent, precise, vectorText } from './format.ts';
import { hoverProps, useHover } from './hover.ts';
import { markerPath } from './methods.ts';
import type { Ink } from './methods.ts';
import { notice } from './notice.ts';
import { sortedValues } from './optimum/distributions.ts';
import { COLUMNS, resultRows } from './results-rows.ts';
import { LagContext, useScene } from './scene.ts';

/** Of a longer decision only the start is listed; the bars and the exports have it all. */
const MOST_LISTED = 5;

export function Swatch({ ink }: { ink: Ink }): ReactNode {
  return (
    <svg className={`swatch ink-${ink}`} viewBox="-8 -8 16 16" aria-hidden>
      <path className="solid" d={markerPath(ink, ink === 'exact' || ink === 'cvar' ? 5.2 : 4.4)} />
    </svg>
  );
}

function ProbeReadout(): ReactNode {
  const {
    setup,
    snapshot: { probe },
  } = useScene();
  if (!probe || !setup.probe) return null;
  const margin = (relative: number): string => (relative > 1e-4 ? ` ± ${finePercent(Z_95 * relative)}` : '');
  return (
    <p className="readout" role="group" aria-label="Probe reading">
      <b className="ink-probe">
        <Swatch ink="probe" /> Probe
      </b>{' '}
      x = {vectorText(setup.probe)}: true risk {probe.violation === 0 ? 'below 10⁻³⁰⁰' : precise(probe.violation, 3)}
      {margin(probe.violationError / probe.violation)}, VaR {precise(probe.var, 4)}, CVaR{' '}
      {probe.cvar === null ? 'infinite' : precise(probe.cvar, 4)}
      {margin(probe.relativeError)}
    </p>
  );
}

export function Results(): ReactNode {
  const scene = useScene();
  const hovered = useHover((hover) => hover.method);
  const lag = use(LagContext);
  const [oldSnapshot, oldDraw] = [useLasting(lag.snapshot), useLasting(lag.draw)];
  const rows = useMemo(() => resultRows(scene, scene.geometry.m > MOST_LISTED ? 3 : MOST_LISTED), [scene]);
  const { selected } = scene.view;
  return (
    <div className="results">
      <div className="scroller" tabIndex={0} role="group" aria-label="Table of methods">
        <table
          className={scene.geometry.m > 2 ? 'dense' : undefined}
          aria-label="Results"
          aria-busy={lag.snapshot || lag.draw || scene.snapshot.rough}
        >
          <thead>
            <tr>
              {COLUMNS.map((column) => (
                <th key={column} scope="col">
                  {column}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ method, name, cells, remark }) => (
              <tr
                key={method}
                className={`${hovered === method ? 'lit' : ''} ${oldSnapshot || (method === 'scenario' && oldDraw) ? 'stale' : ''}`}
                {...hoverProps({ method })}
              >
                <th scope="row">
                  <button
                    className={`plain ink-${method}`}
                    aria-pressed={selected === method}
                    title="Show this decision in the other views"
                    onClick={() => scene.setView({ selected: selected === method ? 'auto' : method })}
                  >
                    <Swatch ink={method} />
                    {name}
                  </button>
                </th>
                {cells.length === 1 ? (
                  <td colSpan={5} className="cause">
                    {cells[0]}
                  </td>
                ) : (
                  cells.map((cell, i) => (
                    <td key={i} className={i === 0 ? 'decision' : undefined}>
                      {cell}
                      {i === 1 && remark && <small> {remark}</small>}
                    </td>
                  ))
                )}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <ProbeReadout />
    </div>
  );
}

export function Notice(): ReactNode {
  const scene = useScene();
  const sorted = sortedValues(scene.draws.value);
  return (
    <div className="notice">
      <p>{notice(scene, scene.draws.stale ? [] : sorted)}</p>
      {scene.snapshot.caveats.map((caveat) => (
        <p key={caveat} className="caveat">
          {caveat}
        </p>
      ))}
    </div>
  );
}

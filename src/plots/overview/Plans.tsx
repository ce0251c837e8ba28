import type { ReactNode } from 'react';
import type { Point } from '../../numerics/polygon.ts';
import { boundaryOf, scaled } from '../decisions/plane-series.ts';
import { Figure } from '../Figure.tsx';
import { brief, counted, percent } from '../format.ts';
import { PlotText } from '../marks/PlotText.tsx';
import type { Axis, Series } from '../marks/series.ts';
import { usePhone } from '../media.ts';
import { FIRST_DELTA, runAt } from './model.ts';
import type { SideResults } from './model.ts';

/** Twice the limit set and a little more holds all but about one scenario plan in 500. */
const REACH = 2.15;
const ACROSS: Axis = { label: 'fire cover →', domain: [0, REACH], ticks: () => [] };
const UP: Axis = { label: 'flood cover →', domain: [0, REACH], ticks: () => [] };
const NO_SERIES: Series[] = [];
const NAME = 'The plans each method allows';

interface PlansProps {
  results?: SideResults;
  delta: number;
  /** The name of the limit set, if it is shown. */
  limitName?: string;
}

export function Plans({ results, delta, limitName }: PlansProps): ReactNode {
  // On a phone a longer subtitle would wrap on one side only, and shorten that plot.
  const zoom = usePhone() ? 'Axes zoom in' : 'Axes zoom in as δ shrinks';
  if (!results) return <Figure name={NAME} subtitle="" description="" busy />;
  const { curves, paths } = results;
  const exact = curves.exact(delta);
  const cvar = curves.cvar(delta);
  const factor = curves.magnification(delta);
  const runs = paths.map((path) => runAt(path, delta));
  const optima = scaled(
    runs.flatMap((run) => (run?.x ? [run.x as Point] : [])),
    factor,
  );
  const polygon = boundaryOf({ points: runs[0]?.polygon ?? [], closed: true, unbounded: false }, factor);
  const marks: Series[] = [
    { name: 'Exact region', kind: 'area', ink: 'exact', opacity: 0.1, points: [[0, 0], ...exact.boundary] },
    { name: 'Optima of independent draws', kind: 'dots', ink: 'scenario', opacity: 0.45, points: optima.slice(1) },
    { name: 'Scenario boundary', kind: 'line', ink: 'scenario', points: polygon },
    { name: 'CVaR boundary', kind: 'line', ink: 'cvar', weight: 1.15, points: cvar.boundary },
    { name: 'Exact boundary', kind: 'line', ink: 'exact', points: exact.boundary },
    { name: `${limitName} boundary`, kind: 'line', ink: 'limit', weight: 1.2, points: limitName ? curves.limit : [] },
    { name: 'CVaR optimum', kind: 'marker', ink: 'cvar', points: [cvar.optimum] },
    { name: 'Scenario optimum', kind: 'marker', ink: 'scenario', points: optima.slice(0, 1) },
    { name: 'Exact optimum', kind: 'marker', ink: 'exact', points: [exact.optimum] },
  ];
  const labels = (
    <>
      <PlotText at={[0.06, 0.14]} ink="muted" text="safe" />
      {limitName && <PlotText at={[1.15, 0.14]} ink="limit" text={limitName} />}
    </>
  );
  return (
    <Figure
      name={NAME}
      subtitle={`${zoom}: ×\u00a0${brief(factor / curves.magnification(FIRST_DELTA), 2)}`}
      description={`Fire cover across and flood cover up. CVaR’s region reaches ${percent(cvar.profit / exact.profit)} as far as the safe plans. The dots are the best plans of ${counted(paths.length, 'scenario run')}.`}
      chart={{
        x: ACROSS,
        y: UP,
        series: NO_SERIES,
        overlay: marks.filter(({ points }) => points.length > 0),
        rightMargin: 0.3,
        children: labels,
      }}
    />
  );
}

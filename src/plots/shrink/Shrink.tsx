import type { ReactNode } from 'react';
import type { Point } from '../../numerics/polygon.ts';
import { clamp, largest, range, rounded, smallest, spaced } from '../../numerics/vectors.ts';
import type { PathPoint, SweepPoint } from '../../pictures/sweep.ts';
import { depthFor } from '../../setup/view.ts';
import { useJob } from '../../work/hooks.ts';
import { pool } from '../../work/lanes.ts';
import { ViewCheck } from '../decisions/shared.tsx';
import { Figure } from '../Figure.tsx';
import { brief, powerOfTen, riskLevel } from '../format.ts';
import { PickAcross } from '../marks/Handle.tsx';
import { level, upright } from '../marks/series.ts';
import type { Axis, Series } from '../marks/series.ts';
import { useScene } from '../scene.ts';
import type { Scene } from '../scene.ts';
import { bandSeries, methodSeries } from './sweep-series.ts';
import type { Measure } from './sweep-series.ts';
import { useBands, useSweep } from './use-sweep.ts';
import type { RuleBand } from './use-sweep.ts';

const MODES = [
  ['ratio', 'Profit ÷ exact'],
  ['profit', 'Profit'],
  ['risk', 'True risk ÷ δ'],
  ['path', 'One growing sample'],
] as const;

interface Content {
  y: Axis;
  series: Series[];
  subtitle: string;
}

function deltaAxis(depth: number, label: string): Axis {
  const ticks = (room: number): number[] => {
    const step = [1, 2, 3, 5, 10, 20, 25, 50].find((size) => depth % size === 0 && depth / size <= 1.4 * room) ?? depth;
    return [
      ...new Set([
        1,
        ...range(depth / step)
          .map((i) => (i + 1) * step)
          .filter((power) => power === 1 || power - 1 > 0.6 * step),
      ]),
    ].map((power) => 10 ** -power);
  };
  return {
    label,
    log: true,
    domain: [0.1, 10 ** -depth],
    ticks,
    format: (delta) => powerOfTen(Math.round(Math.log10(delta))),
  };
}

const valuesOf = (series: Series[]): number[] =>
  series.flatMap(({ points }) => points.map(([, value]) => value)).filter((value) => value > 0 && value < Infinity);
const guide = (name: string, points: Point[], label?: string): Series => ({
  name,
  label,
  labelAt: 1,
  kind: 'line',
  ink: 'muted',
  weight: 0.5,
  points,
});

function sweepContent(scene: Scene, measure: Measure, x: Axis, sweep: SweepPoint[], bands: RuleBand[]): Content {
  const { alpha, index, solutions } = scene.snapshot;
  const [areas, lines] = [true, false].map((isArea) =>
    bandSeries(measure, bands).filter(({ kind }) => (kind === 'area') === isArea),
  );
  const series = [...areas, ...methodSeries(scene, measure, sweep), ...lines];
  const values = valuesOf(series);
  const observed = scene.snapshot.regime === 'empirical';
  const band = observed
    ? 'exact by local search; flat beyond the rows'
    : bands.length > 0
      ? `band: middle 80 % of ${bands[0].draws} draws`
      : 'click to set δ';
  const cvarShare = alpha && alpha > 1 && solutions.limit.y && scene.view.show.includes('cvar') ? 1 - 1 / alpha : NaN;
  if (measure === 'ratio') {
    const guides = [guide('Asymptote 1', level(1, x)), guide('Asymptote 1 − 1/α', level(cvarShare, x), '1 − 1/α')];
    const y: Axis = {
      label: 'profit ÷ exact',
      domain: [
        Math.min(alpha ? 0 : 0.8, Math.floor(10 * smallest(values)) / 10),
        clamp(Math.ceil(10.2 * largest(values)) / 10, 1.2, 5),
      ],
    };
    return { y, series: [...guides, ...series], subtitle: band };
  }
  if (measure === 'risk') {
    const guides = [
      guide('Allowed risk', level(1, x)),
      guide('Asymptote (1 − 1/α)^α', level(cvarShare ** (alpha ?? 1), x)),
    ];
    const y: Axis = {
      label: 'true risk ÷ δ',
      log: true,
      domain: [clamp(smallest(values) / 1.5, 1e-4, 0.1), clamp(2 * largest(values), 5, 1e6)],
    };
    const unsafe: Series = {
      name: 'Infeasible',
      label: 'infeasible',
      kind: 'area',
      ink: 'danger',
      opacity: 0.08,
      decoration: true,
      points: [...level(1, x), ...level(y.domain[1], x).toReversed()],
    };
    return { y, series: [unsafe, ...guides, ...series], subtitle: band };
  }
  const law = sweep.map(({ delta, scale, solutions: { limit } }): Point => [delta, (limit.limitValue ?? NaN) / scale]);
  const rate = alpha
    ? `δ to the power 1/α = ${brief(1 / alpha)}`
    : `log(1/δ) to the power −1/β = ${brief(-1 / (index ?? 1))}`;
  const y: Axis = {
    label: 'profit',
    log: true,
    domain: values.length > 0 ? [smallest(values) / 1.2, 1.2 * largest(values)] : [0.1, 10],
  };
  return {
    y,
    series: [guide('Scaling law', law, 'scaling law c·y*/r_δ'), ...series],
    subtitle: solutions.limit.y ? `falls roughly like ${rate}` : band,
  };
}

function pathContent({ snapshot, view }: Scene, x: Axis, path: PathPoint[]): Content {
  const limit = snapshot.solutions.limit.limitValue ?? NaN;
  const series: Series[] = [
    { name: 'Limit value', label: 'c·y*', labelAt: 0.5, kind: 'line', ink: 'limit', points: level(limit, x) },
    {
      name: 'One growing sample',
      label: `sample ${view.draw + 1}`,
      kind: 'line',
      ink: 'scenario',
      weight: 0.85,
      points: path.map(({ count, rescaled }) => [1 / count, rescaled]),
    },
  ];
  const y: Axis = {
    label: 'rescaled optimum',
    domain: [0, Math.max(1.1 * largest(valuesOf(series)), 1.6 * limit || 0) || 1],
  };
  return { y, series, subtitle: 'each sample holds all the smaller ones' };
}

export function Shrink(): ReactNode {
  const scene = useScene();
  const { view, setup, settled, snapshot, setView, setDelta } = scene;
  const modes = MODES.slice(0, snapshot.regime === 'empirical' ? 3 : 4);
  const mode = modes.some(([name]) => name === view.shrink) ? view.shrink : 'ratio';
  const depth = depthFor(view, setup.delta);
  const costly = scene.geometry.m > 2 || scene.geometry.n > 2;
  const sweep = useSweep(settled.setup, depth, costly, mode !== 'path', settled.snapshot.observed);
  const bands = useBands(
    settled.setup,
    sweep,
    view.rules,
    mode === 'risk',
    mode !== 'path' && view.show.includes('scenario'),
  );
  const counts = [...new Set(spaced(1, depth, costly ? 45 : 221).map((power) => Math.round(10 ** power)))];
  const path = useJob(
    'growingPath',
    settled.setup,
    { counts, draw: view.draw },
    { lane: pool, on: [], when: mode === 'path' },
  );

  const x = deltaAxis(depth, mode === 'path' ? 'δ = 1/k, for k scenarios' : 'risk level δ');
  const { y, series, subtitle } =
    mode === 'path'
      ? pathContent(scene, x, path.value ?? [])
      : sweepContent(scene, mode, x, sweep.value ?? [], bands.value ?? []);
  const now: Series = {
    name: 'Current δ',
    kind: 'line',
    ink: 'muted',
    weight: 0.7,
    decoration: true,
    points: upright(setup.delta, y),
  };
  const surface = (marks: ReactNode): ReactNode => (
    <PickAcross onPick={(delta) => setDelta(rounded(delta, 1))}>{marks}</PickAcross>
  );
  const source = mode === 'path' ? path : sweep;
  const ends = series
    .filter(({ kind, label, points }) => kind === 'line' && label && Number.isFinite(points.at(-1)?.[1]))
    .map(({ name, points }) => `${name} ends at ${brief(points[points.length - 1][1])}.`);
  const stopped =
    bands.value?.some(({ values }) => values.length === 0) ||
    (path.value && !path.stale && path.value.length < counts.length);
  const unbounded =
    snapshot.solutions.exact.status === 'unbounded' && !sweep.value?.some(({ solutions }) => solutions.exact.x);
  return (
    <Figure
      name="As δ shrinks"
      subtitle={subtitle}
      description={`The ${y.label} as δ falls from 0.1 to ${riskLevel(x.domain[1])}. ${ends.join(' ')}`}
      chart={source.value && !unbounded ? { x, y, series: [...series, now], surface } : undefined}
      note={
        unbounded
          ? 'Profit is unbounded, so there is nothing to compare.'
          : stopped
            ? 'Draws that reached the memory budget are left out.'
            : undefined
      }
      modes={{ value: mode, options: modes, onChange: (shrink) => setView({ shrink }) }}
      tools={mode !== 'path' && <ViewCheck label="All three rules for k" field="rules" />}
      stale={source.stale}
      busy={source.busy || bands.busy}
    />
  );
}

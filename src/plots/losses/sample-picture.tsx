// The picked draw's losses, in their own units or divided by r_δ, and where a decision fails.
import { greatest, nice, polygonArea } from 'd3';
import { withOffset } from '../../jobs/half-spaces.ts';
import { failureLevel, rowsAt } from '../../methods/model.ts';
import { clip, rectangle } from '../../numerics/polygon.ts';
import type { Point } from '../../numerics/polygon.ts';
import { dot, largest, largestProduct, magnitude, smallest, times } from '../../numerics/vectors.ts';
import type { Vector } from '../../numerics/vectors.ts';
import type { HeavyFailure, LightFailure } from '../../jobs/failure.ts';
import type { PickedDraw, Scenario } from '../../jobs/picked-draw.ts';
import { POINTS_SHOWN } from '../../jobs/sizes.ts';
import { namesOf } from '../../setup/resize.ts';
import { scaled } from '../decisions/plane-series.ts';
import type { Picture } from '../Figure.tsx';
import { brief, counted, vectorText, whole } from '../format.ts';
import { useHover } from '../hover.ts';
import { highlight, joined, ring, tableOf, upright } from '../marks/series.ts';
import type { Axis, Series, FigureData } from '../marks/series.ts';
import { isMended } from '../mending.ts';
import { inOwnUnits } from '../scene.ts';
import type { Scene } from '../scene.ts';
import { widened } from '../shared-axes.ts';
import { Rose, roseRoom } from './Rose.tsx';

export interface LossesInput {
  scene: Scene;
  picked: PickedDraw;
  factors: Point;
  decision?: { name: string; y: Vector };
  failure?: LightFailure | HeavyFailure;
  hovered?: Vector;
  /** Where the axes end, while the law is being drawn. */
  tops?: Point;
}

/** Axes grow in steps from their usual size, and reach below 0 only for losses that do. */
function lossAxis(label: string, usual: number, wanted: Vector, all: Vector): Axis {
  const top = usual * 1.5 ** Math.max(0, Math.ceil(Math.log((1.08 * largest([0, ...wanted])) / usual) / Math.log(1.5)));
  return { label, domain: [smallest(all) < -0.05 * top ? -top : 0, top] };
}

/** A general model's factors may lie far from 0, so the axis is fitted to them, with room for the failure set. */
function fittedAxis(label: string, all: Vector): Axis {
  const [low, high] = [smallest(all), largest(all)];
  const room = 0.2 * (high - low || Math.abs(high) || 1);
  return { label, named: true, domain: nice(low > 0 ? Math.max(0, low - room) : low - room, high + room, 4) };
}

/** `unit` is the loss that 1 on the axes stands for. */
function failureSet({ scene, picked, decision, factors }: LossesInput, x: Axis, y: Axis, unit: number): Series[] {
  if (!decision) return [];
  const box = rectangle(x.domain, y.domain);
  const { geometry } = scene;
  const rows = rowsAt(geometry, times(decision.y, unit / picked.scale));
  // In a general model 0 may be a wild value for the factors that are not shown, so they are as in the worst scenario.
  const all = picked.scenarios.map(({ losses }) => withOffset(geometry, losses));
  const worst = geometry.general && greatest(all, (losses) => largestProduct(rows, losses));
  const isShown = (j: number): boolean => j < geometry.n && factors.includes(j);
  const held = worst?.map((loss, j) => (isShown(j) ? 0 : loss));
  const halfPlanes = rows.map((row) => ({
    normal: factors.map((j) => (isShown(j) ? row[j] : 0)),
    limit: failureLevel(geometry) - (held ? dot(row, held) : 0),
  }));
  const safe = halfPlanes.reduce((kept, { normal, limit }) => clip(kept, normal, limit), box);
  const label = `breaks ${decision.name}`;
  const onBorder = (i: number, j: number): boolean =>
    [x, y].some(({ domain }, k) =>
      domain.some((edge) => [i, j].every((end) => Math.abs(safe[end][k] - edge) < 1e-9 * magnitude(domain))),
    );
  const edges = safe.flatMap((from, i) =>
    onBorder(i, (i + 1) % safe.length) ? [] : [[from, safe[(i + 1) % safe.length]]],
  );
  // The label goes in the largest half-plane that breaks a single constraint.
  const broken = halfPlanes.map(({ normal, limit }) => clip(box, times(normal, -1), -limit));
  const widest = greatest(broken, (polygon) => (polygon.length > 2 ? Math.abs(polygonArea(polygon)) : 0)) ?? [];
  return [
    {
      name: 'Failure set',
      kind: 'area',
      ink: 'danger',
      opacity: 0.1,
      decoration: true,
      points: joined([box, safe.toReversed()]),
    },
    { name: 'Failure label', label, kind: 'area', ink: 'danger', opacity: 0, decoration: true, points: widest },
    { name: 'Edge of the failure set', kind: 'line', ink: 'danger', weight: 0.7, points: joined(edges) },
  ];
}

function lightSeries(
  { shape, stretch, dominating }: LightFailure,
  place: (z: Vector) => Point,
  y: Axis,
  flat: boolean,
): Series[] {
  const { points, edge } = dominating;
  const label = points.length > 1 ? `${points.length} points z* tie` : 'dominating point z*';
  const outline = (factor: number): Point[] => (flat ? upright(shape[1][0] * factor, y) : ring(scaled(shape, factor)));
  return [
    { name: 'Limit shape', label: 'λ ≤ 1', labelAt: 0.6, kind: 'line', ink: 'limit', points: outline(1) },
    {
      name: 'Level set at J',
      label: 'λ ≤ J',
      labelAt: 0.4,
      kind: 'line',
      ink: 'limit',
      weight: 0.5,
      dash: [],
      points: Math.abs(stretch - 1) > 0.03 ? outline(stretch) : [],
    },
    {
      name: 'Dominating edge',
      label: edge && 'all of this edge ties as z*',
      labelAt: 0.25,
      kind: 'line',
      ink: 'limit',
      weight: 2,
      dash: [],
      points: edge?.map(place) ?? [],
    },
    {
      name: 'Dominating point',
      label: edge ? undefined : label,
      kind: 'marker',
      ink: 'limit',
      points: points.map(place),
    },
  ];
}

function scenarioDots(name: string, scenarios: Scenario[], place: (z: Vector) => Point, scale: number): Series {
  const onHover = (i?: number): void =>
    useHover.setState({ scenario: i === undefined ? undefined : scenarios[i].losses });
  return {
    name,
    kind: 'dots',
    ink: 'scenario',
    points: scenarios.map(({ losses }) => place(times(losses, 1 / scale))),
    onHover,
  };
}

/** The scenarios as they were drawn, if they were then stretched. */
function beforeStretch({ scenarios, stretch }: PickedDraw): Vector[] {
  if (!stretch) return [];
  const { factor, centre } = stretch;
  return scenarios.map(({ losses }) => losses.map((loss, j) => centre[j] + (loss - centre[j]) / factor));
}

const ratesText = ({ rates }: LightFailure): string =>
  rates.length === 1
    ? `I(b) = J(y) = ${brief(rates[0])}`
    : `J(y) = ${brief(smallest(rates))}, the least I(b) of ${rates.length} constraints`;

function dominatingText(light: LightFailure): string {
  const { points, edge } = light.dominating;
  if (points.length === 0) return '';
  const listed = points.map((z) => `(${vectorText(z)})`).join(', ');
  const which = points.length === 1 ? `The dominating point is ${listed}` : `The dominating points ${listed} tie`;
  return ` ${which}${edge ? ', as does the edge between them' : ''}; ${ratesText(light)}.`;
}

export function samplePicture(input: LossesInput): Picture {
  const { scene, picked, factors, failure, hovered } = input;
  const { n, general } = scene.geometry;
  const names = namesOf(scene.setup.problem).factors;
  const flat = n === 1;
  const raw = inOwnUnits(scene);
  const unit = raw ? 1 : picked.scale;
  const all = picked.scenarios.map(({ losses }) => times(losses, 1 / unit));
  const binding = picked.scenarios.filter((scenario) => scenario.binding);
  // The optimum last moved when the latest of the scenarios that bind it arrived.
  // With discarding, a later scenario can move it without binding, by taking the place of a discarded one.
  const mended = isMended(scene.picked.setup ?? scene.setup);
  const record = mended ? undefined : greatest(binding, ({ position }) => position);
  const kept = picked.scenarios.filter((scenario) => !scenario.discarded);
  const discarded = picked.scenarios.flatMap((scenario, i) => (scenario.discarded ? [all[i]] : []));
  const collected = beforeStretch(picked).map((losses) => times(losses, 1 / unit));
  const light = failure?.kind === 'limit shape' ? failure : undefined;
  const axisOf = (j: number, k: number): Axis => {
    const label = raw ? names[j] : `${names[j]} ÷ r_δ`;
    if (input.tops) return widened(scene, { label, named: Boolean(general), domain: [0, input.tops[k]] });
    const reach = light ? largest(light.shape.map((point) => point[k])) : 1;
    const wanted = [
      ...binding.map(({ losses }) => losses[j] / unit),
      ...(light?.dominating.points.map((z) => z[j]) ?? []),
    ];
    const along = [...all, ...collected].map((z) => z[j]);
    if (general) return widened(scene, fittedAxis(names[j], along));
    // In own units there is no natural size, so the axis steps through the powers of 1.5. A heavy tail's discarded
    // scenarios lie far out, and get more room.
    const usual = raw
      ? 1.5 ** Math.ceil(Math.log(1.08 * magnitude(along) || 1) / Math.log(1.5))
      : (light ? 1.35 : discarded.length > 0 ? 1.5 ** 3 : 1.5) * reach;
    return widened(scene, lossAxis(label, usual, wanted, along));
  };
  const x = axisOf(factors[0], 0);
  const y: Axis = flat
    ? widened(scene, {
        label: general ? 'rank among those shown' : 'rank, largest first',
        log: true,
        domain: [0.7, Math.max(10, 1.3 * all.length)],
      })
    : axisOf(factors[1], 1);
  const ranked =
    (points: Vector[]) =>
    (z: Vector): Point =>
      flat
        ? [z[0], Math.max(1, points.filter((other) => other[0] >= z[0] - 1e-12).length)]
        : [z[factors[0]], z[factors[1]]];
  const place = ranked(all);

  const series: Series[] = [
    ...failureSet(input, x, y, unit),
    {
      name: 'Scenarios as collected',
      label: 'as collected',
      kind: 'dots',
      ink: 'muted',
      opacity: 0.45,
      points: collected.map(ranked(collected)),
    },
    { ...scenarioDots('Scenarios', kept, place, unit), opacity: 0.45 },
    {
      name: 'Discarded scenarios',
      label: 'discarded',
      kind: 'crosses',
      ink: 'scenario',
      opacity: 0.8,
      points: discarded.map(place),
    },
    ...(light ? lightSeries(light, place, y, flat) : []),
  ];
  // The Poisson points are the limit of a sample of 1/δ, and a mended one is denser.
  if (failure?.kind === 'Poisson points' && !mended) {
    const points = failure.poissonPoints.map(ranked(failure.poissonPoints));
    series.push({
      name: 'Poisson points',
      label: 'Poisson points',
      kind: 'dots',
      ink: 'limit',
      hollow: true,
      weight: 1.3,
      points,
    });
  }
  series.push(
    {
      ...scenarioDots(
        'Binding scenarios',
        binding.filter((scenario) => scenario !== record),
        place,
        unit,
      ),
      label: 'binding',
      weight: 2.4,
    },
    {
      ...scenarioDots('Latest record', record ? [record] : [], place, unit),
      label: 'record',
      weight: 3,
      flash: record?.position,
    },
    highlight('Scenario pointed at', hovered ? [place(times(hovered, 1 / unit))] : []),
  );
  const shown =
    all.length < picked.count
      ? `only ${general || mended || scene.setup.risk.law === 'independent' ? `${whole(all.length)} extreme ones` : `the largest ${POINTS_SHOWN}`} of ${whole(picked.count)}`
      : `all ${counted(picked.count, 'scenario')}`;
  const isOff = (point: Point): boolean => [x, y].some(({ domain }, k) => point[k] < domain[0] || point[k] > domain[1]);
  const off = discarded.map(place).filter(isOff).length;
  const changes = [
    discarded.length > 0 &&
      ` Crossed out: ${whole(discarded.length)} discarded${off > 0 ? `, ${whole(off)} of them off the plot` : ''}.`,
    picked.stretch && ` Grey is as collected, before scaling by ${brief(picked.stretch.factor)}.`,
  ]
    .filter(Boolean)
    .join('');
  const angles = failure?.kind === 'Poisson points' && !flat ? failure.angles : undefined;
  const table = (): FigureData => {
    const { columns, rows } = tableOf(series, x, y);
    return {
      columns,
      rows: [
        ...rows,
        ...(angles ?? []).map((share, i, { length }) => [
          'Law of Θ: angle in degrees, and share',
          (360 * i) / length,
          share,
        ]),
      ],
    };
  };
  return {
    table,
    chart: {
      x,
      y,
      series,
      ...(angles && { children: <Rose angles={angles} />, reserved: (plane) => [roseRoom(plane)] }),
    },
    guide: `Each dot is a scenario${input.decision ? '; the red side is disaster' : ''}.`,
    subtitle: `${light ? `${ratesText(light)}; ${shown}.` : `Shown: ${shown}.`}${changes}`,
    note:
      n > 2
        ? `A projection; ${general ? 'the red side has the other factors as in the worst scenario' : 'the failure set has the other factors at 0'}.`
        : undefined,
    description: `The ${raw ? '' : 'rescaled '}losses of draw ${picked.draw + 1}: ${shown}, of which ${binding.length} bind.${changes}${record ? ` The latest record is scenario ${whole(record.position ?? 0)}.` : ''}${light ? dominatingText(light) : ''}`,
  };
}

// The layers of a plane of decisions: the whole problem if it has two, or a slice of more.
import { rectangle } from '../../numerics/polygon.ts';
import type { Point } from '../../numerics/polygon.ts';
import { magnitude } from '../../numerics/vectors.ts';
import type { Vector } from '../../numerics/vectors.ts';
import { fixedHalfSpaces, scenarioHalfSpaces } from '../../jobs/half-spaces.ts';
import type { HalfSpace } from '../../jobs/half-spaces.ts';
import type { Outline } from '../../jobs/outline.ts';
import { clipByHalfSpaces, isTied, restricted } from '../../jobs/plane.ts';
import type { Plane } from '../../jobs/plane.ts';
import type { Geometry } from '../../methods/model.ts';
import type { Method } from '../../setup/methods.ts';
import { useHover } from '../hover.ts';
import { drawName } from './axes.ts';
import { GAP, joined, ring } from '../marks/series.ts';
import type { Series } from '../marks/series.ts';
import { LOOKS, methodName } from '../methods.ts';
import { solutionOf } from '../scene.ts';
import type { Scene } from '../scene.ts';

export const scaled = (points: Point[], factor: number): Point[] => points.map(([a, b]) => [a * factor, b * factor]);

/** A boundary without its stretches along the axes. */
export function boundaryOf({ points, closed, rings }: Outline, factor: number): Point[] {
  if (rings) return scaled(points.length > 0 ? points : joined(rings), factor);
  const path = scaled(closed ? ring(points) : points, factor);
  const alongAxis = (i: number): boolean => i > 0 && [0, 1].some((j) => path[i][j] === 0 && path[i - 1][j] === 0);
  return path.flatMap((point, i) => (alongAxis(i) ? [GAP, point] : [point]));
}

/**
 * The polygons to fill. A curve that is not closed is joined to the origin, since in the paper's form a region holds
 * every plan between its boundary and 0.
 */
export function interiorOf({ geometry }: Scene, { points, closed, rings }: Outline, factor: number): Point[] {
  const fromOrigin = (curve: Point[]): Point[] => [[0, 0], ...curve];
  if (rings) return scaled(joined(geometry.general ? rings : rings.map(fromOrigin)), factor);
  return scaled(closed ? points : fromOrigin(points), factor);
}

/** With discarding, a draw's outline is in open pieces. Only those of the paper's form in the plane tell the inside. */
const canFill = ({ geometry, setup }: Scene, method: Method): boolean =>
  method !== 'scenario' || !setup.sampling?.discard || (!geometry.general && geometry.m === 2);

export function regionSeries(scene: Scene, method: Method, outline: Outline | undefined, factor: number): Series[] {
  if (!outline || !scene.view.show.includes(method)) return [];
  const name = methodName(method, scene.snapshot);
  const title = method === 'scenario' ? drawName(scene) : name;
  // A region without end can still have a best plan, when X or the profits close it off.
  const unbounded = outline.unbounded && solutionOf(scene, method)?.status === 'unbounded';
  const label = unbounded ? `${title} (unbounded)` : title;
  const line: Series = {
    name: `${name} boundary`,
    kind: 'line',
    ink: method,
    points: boundaryOf(outline, factor),
    label,
    labelAt: LOOKS[method].labelAt.plane,
  };
  const isLit = scene.lit === method && canFill(scene, method);
  if (method !== 'exact' && !isLit) return [line];
  return [
    {
      name: `${name} region`,
      kind: 'area',
      ink: method,
      points: interiorOf(scene, outline, factor),
      opacity: isLit ? 0.22 : 0.1,
      decoration: true,
      label: unbounded && method === 'exact' ? 'unbounded' : undefined,
    },
    line,
  ];
}

/** A plane as it is drawn: x times `factor`, within the two ranges of `box`. */
export interface Viewport extends Plane {
  factor: number;
  box: Point[];
}

/** The edge of a half-space. */
export function lineOf(halfSpace: HalfSpace, viewport: Viewport): Point[] {
  const {
    coefficients: [a, b],
    limit,
  } = restricted(viewport, halfSpace);
  const room = limit * viewport.factor;
  const [across, up] = viewport.box;
  if (Math.abs(a) * (across[1] - across[0]) > Math.abs(b) * (up[1] - up[0]))
    return up.map((y) => [(room - b * y) / a, y]);
  return across.map((x) => [x, (room - a * x) / b]);
}

export function fixedConstraintSeries(geometry: Geometry, viewport: Viewport): Series[] {
  const [across, up] = scaled(viewport.box, 1 / viewport.factor);
  const whole = rectangle(across, up);
  const halfSpaces = fixedHalfSpaces(geometry);
  if (halfSpaces.length === 0) return [];
  // Rounding must not remove an X that is only a segment, nor a slice that runs along one of its faces.
  const size = magnitude([...across, ...up, ...viewport.base]);
  const loosened = halfSpaces.map(({ coefficients, limit }) => ({
    coefficients,
    limit: limit + 1e-9 * size * magnitude(coefficients),
  }));
  const inside = clipByHalfSpaces(whole, geometry.general ? loosened : halfSpaces, viewport);
  const edge: Series = {
    name: 'X boundary',
    kind: 'line',
    ink: 'muted',
    points: boundaryOf({ points: inside, closed: true, unbounded: false }, viewport.factor),
    label: 'edge of X',
    minor: true,
    labelAt: 0.6,
    weight: 0.8,
  };
  if (inside.length === 0 && geometry.general)
    return [{ ...edge, label: 'fixed constraints', points: joined(halfSpaces.map((one) => lineOf(one, viewport))) }];
  if (isTied(geometry, viewport)) return [{ ...edge, label: 'plans in X', minor: false, weight: 1.6 }];
  // The outside is the plot with the inside as a hole.
  const outside = joined([whole, inside.toReversed()]);
  return [
    {
      name: 'Outside X',
      kind: 'area',
      ink: 'danger',
      points: scaled(outside, viewport.factor),
      opacity: 0.06,
      decoration: true,
    },
    edge,
  ];
}

/** Each binding scenario's constraints can be pointed at, and the scenario pointed at anywhere is drawn. */
export function scenarioLines(scene: Scene, viewport: Viewport, hovered?: Vector): Series[] {
  const scenarios = scene.view.show.includes('scenario') ? (scene.picked.value?.scenarios ?? []) : [];
  const drawn = scenarios.filter(({ losses, binding }) => binding || losses === hovered);
  return drawn.map((scenario): Series => {
    const { losses } = scenario;
    const points = joined(scenarioHalfSpaces(scene.geometry, losses).map((one) => lineOf(one, viewport)));
    const onHover = (index?: number): void => useHover.setState({ scenario: index === undefined ? undefined : losses });
    const look = losses === hovered ? { weight: 1.5, opacity: 0.8 } : { weight: 0.4, opacity: 0.35 };
    return {
      name: `Constraint of scenario ${scenarios.indexOf(scenario) + 1}`,
      kind: 'line',
      ink: 'scenario',
      points,
      decoration: true,
      onHover,
      ...look,
    };
  });
}

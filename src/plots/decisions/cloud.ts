import type { Point } from '../../numerics/polygon.ts';
import { times } from '../../numerics/vectors.ts';
import type { Vector } from '../../numerics/vectors.ts';
import { counted } from '../format.ts';
import { useHover } from '../hover.ts';
import { highlight } from '../marks/series.ts';
import type { Series } from '../marks/series.ts';
import type { Scene } from '../scene.ts';
import type { DecisionAxes } from './axes.ts';

const showsCloud = ({ view }: Scene): boolean => view.cloud && view.show.includes('scenario');

export const isCloudFilling = (scene: Scene): boolean => showsCloud(scene) && scene.draws.busy;

/** The optima of many draws. Pointing at one highlights it, and a click picks it. */
export function cloudSeries(
  scene: Scene,
  axes: DecisionAxes,
  place: (at: Vector, draw: number) => Point,
  hovered?: number,
): Series[] {
  if (!showsCloud(scene)) return [];
  const optima = (scene.draws.value ?? [])
    .slice(0, 1000)
    .flatMap(({ y }, draw) => (y ? [{ draw, point: place(times(y, axes.fromRescaled), draw) }] : []));
  if (optima.length < 2) return [];
  return [
    {
      name: 'Optima of independent draws',
      label: `optima of ${counted(optima.length, 'draw')}`,
      minor: true,
      kind: 'dots',
      ink: 'scenario',
      points: optima.map(({ point }) => point),
      opacity: 0.45,
      onHover: (i) => useHover.setState({ draw: i === undefined ? undefined : optima[i].draw }),
      onPick: (i) => scene.setView({ draw: optima[i].draw }),
    },
    highlight(
      'Draw pointed at',
      optima.filter(({ draw }) => draw === hovered).map(({ point }) => point),
    ),
  ];
}

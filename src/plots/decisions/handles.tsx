// What can be dragged on the plot of the decisions: the profit vector c, and the user's own decision (the probe).
import type { ReactNode } from 'react';
import { inPlane, slopesIn } from '../../jobs/plane.ts';
import type { Plane as Slice } from '../../jobs/plane.ts';
import { geometryOf } from '../../methods/model.ts';
import { isText } from '../../setup/problem.ts';
import type { Point } from '../../numerics/polygon.ts';
import { clamp, largest, norm, rounded } from '../../numerics/vectors.ts';
import type { Vector } from '../../numerics/vectors.ts';
import { brief, vectorText } from '../format.ts';
import { Caption } from '../marks/Caption.tsx';
import { Handle } from '../marks/Handle.tsx';
import type { Room } from '../marks/labels.ts';
import { fromPixels, textWidth, usePlane } from '../marks/plane.ts';
import type { Plane } from '../marks/plane.ts';
import { isCost } from '../objective.ts';
import { useScene } from '../scene.ts';
import type { Scene } from '../scene.ts';

/** The line height of the caption, in font sizes. */
const LEADING = 1.15;

/** How far an arrow key turns the profit vector, in radians. */
const KEY_TURN = 0.04;

interface Arrow {
  perPixel: Vector;
  angle: number;
  /** Both ends are in pixels. */
  foot: Point;
  tip: Point;
}

/**
 * An arrow of fixed length in the plot's corner, perpendicular on screen to the lines of equal profit. If a pixel spans
 * (u₁, u₂) units, the gradient of the profit per pixel is (c₁u₁, c₂u₂).
 */
function profitArrow({ geometry }: Scene, { x, y, width, height, font }: Plane, gains: Vector): Arrow {
  const perPixel = [x.invert(1) - x.invert(0), y.invert(0) - y.invert(1)];
  const angle = Math.atan2(gains[1] * perPixel[1], gains[0] * perPixel[0]);
  const length = geometry.general ? 2.5 * font : Math.max(44, 0.2 * Math.min(width, height));
  const [right, up] = [length * Math.cos(angle), length * Math.sin(angle)];
  // A general model's arrow may point any way, so it starts where all of it fits.
  const foot: Point = geometry.general
    ? [0.7 * font + Math.max(0, -right), height - 0.7 * font - Math.max(0, -up)]
    : [0, height];
  return { perPixel, angle, foot, tip: [foot[0] + right, foot[1] - up] };
}

/** The arrow's name, with c itself where there is room, and the top left corner of that text. */
function profitCaption(scene: Scene, plane: Plane, gains: Vector): { lines: string[]; corner: Point } {
  const { width, height, font } = plane;
  const { foot, tip } = profitArrow(scene, plane, gains);
  const [a, b] = [Math.max(foot[0], tip[0]), Math.min(foot[1], tip[1])];
  let lines = ['profit c'];
  if (scene.geometry.general) lines = [isCost(scene.geometry) ? 'lower cost' : 'higher profit'];
  else if (Math.min(width, 1.5 * height) > 24 * font) lines.push(`(${gains.map((gain) => brief(gain)).join(', ')})`);
  return { lines, corner: [a + 0.9 * font, Math.min(b - 0.6 * font, height - (LEADING * lines.length + 0.3) * font)] };
}

export function profitArrowRoom(scene: Scene, plane: Plane, gains: Vector): Room[] {
  const { lines, corner } = profitCaption(scene, plane, gains);
  const knob = 1.5 * plane.font;
  const half: Point = [
    (knob + largest(lines.map((line) => textWidth(line, plane.font)))) / 2,
    (LEADING * plane.font * lines.length) / 2,
  ];
  if (scene.geometry.general) {
    // The arrow is short, so it and its caption take up the whole corner.
    const whole: Point = [(corner[0] - knob) / 2 + half[0], (plane.height - corner[1]) / 2];
    return [{ centre: [whole[0], plane.height - whole[1]], half: whole }];
  }
  const { tip } = profitArrow(scene, plane, gains);
  const shaft: Point = [tip[0] / 2, (plane.height - tip[1]) / 2];
  return [
    { centre: [corner[0] - knob + half[0], corner[1] + half[1]], half },
    { centre: [shaft[0], plane.height - shaft[1]], half: shaft },
  ];
}

/** The way in which the objective improves. It can be turned, unless the problem is a text. */
export function ProfitHandle({ slice }: { slice: Slice }): ReactNode {
  const scene = useScene();
  const {
    setup: { problem },
    geometry,
    view,
    edit,
    setView,
  } = scene;
  const plane = usePlane();
  const { height, font } = plane;
  const { pair } = slice;
  const gains = slopesIn(slice, geometry.profit);
  if (geometry.general && norm(gains) === 0) return null;
  const { perPixel, angle, foot, tip } = profitArrow(scene, plane, gains);
  const { lines, corner } = profitCaption(scene, plane, gains);
  const barbs = [-0.45, 0.45].map((turn) => [
    tip[0] - 0.7 * font * Math.cos(angle + turn),
    tip[1] + 0.7 * font * Math.sin(angle + turn),
  ]);
  const head = isText(problem) ? `M${barbs[0]}L${tip}L${barbs[1]}` : '';
  const origin = fromPixels(plane, [0, height]);

  /** Gives c the direction that has this angle on screen, and keeps its length. */
  const turnTo = (wanted: number): void => {
    // A slice that chose its own decisions must not change them under the pointer.
    if (geometry.m > 2 && !view.pair) setView({ pair });
    const turn = clamp(wanted, 0, Math.PI / 2);
    const direction = [Math.sin(Math.PI / 2 - turn) / perPixel[0], Math.sin(turn) / perPixel[1]];
    const [first, second] = direction.map((entry) =>
      rounded((entry / norm(direction)) * (norm(gains) || largest(geometry.profit)), 3),
    );
    edit(
      (setup) => ({
        ...setup,
        problem: {
          ...setup.problem,
          profit: geometryOf(setup.problem).profit.with(pair[0], first).with(pair[1], second),
        },
      }),
      'profit',
    );
  };
  return (
    <>
      <g className="ink-exact">
        <path className="line" d={`M${foot}L${tip}${head}`} strokeWidth={font / 9} />
        {lines.map((line, i) => (
          <Caption
            key={i}
            className="label"
            x={corner[0]}
            y={corner[1] + (0.95 + LEADING * i) * font}
            text={line}
            font={font}
          />
        ))}
      </g>
      {!isText(problem) && (
        <Handle
          name="Profit vector"
          ink="exact"
          at={fromPixels(plane, tip)}
          value={Math.round((angle * 180) / Math.PI)}
          valueText={`c = ${vectorText(geometry.profit)}`}
          onMove={([a, b]) => turnTo(Math.atan2((b - origin[1]) / perPixel[1], (a - origin[0]) / perPixel[0]))}
          onNudge={([right, up]) => turnTo(angle + (up - right) * KEY_TURN)}
        />
      )}
    </>
  );
}

interface ProbeProps {
  /** The decisions along the axes; with one, the handle stays at the height `row`. */
  along: number[];
  row?: number;
  /** Gives the other decisions. */
  slice?: Slice;
  /** The axes show `factor` times the decision. */
  factor: number;
}

export function ProbeHandle({ along, row = 0, slice, factor }: ProbeProps): ReactNode {
  const { setup, geometry, edit } = useScene();
  const { probe } = setup;
  if (!probe) return null;
  const move = (to: Point): void => {
    const moved = to.map((y) => (geometry.general ? rounded(y, 6) : rounded(Math.max(0, y / factor), 4)));
    edit((current) => ({ ...current, probe: slice ? inPlane(slice, moved) : [moved[0]] }), 'probe');
  };
  const at: Point = [probe[along[0]] * factor, along.length > 1 ? probe[along[1]] * factor : row];
  return (
    <Handle
      name="Probe decision"
      ink="probe"
      at={at}
      value={probe[along[0]]}
      valueText={`x = ${vectorText(probe)}`}
      onMove={move}
    />
  );
}

// Things to drag. One hook serves pointer, touch and keyboard.
import { pointer } from 'd3';
import { useState } from 'react';
import type { KeyboardEvent, PointerEvent, ReactNode, SVGProps } from 'react';
import type { Point } from '../../numerics/polygon.ts';
import { clamp } from '../../numerics/vectors.ts';
import type { Ink } from '../methods.ts';
import { usePlane } from './plane.ts';

const ARROWS: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** Calls `nudge` with a direction in pixels for each arrow key; Shift makes the step longer. */
export const onArrows =
  (nudge: (direction: Point) => void) =>
  (event: KeyboardEvent): void => {
    const direction = ARROWS[event.key];
    if (!direction) return;
    event.preventDefault();
    nudge(direction.map((step) => step * (event.shiftKey ? 5 : 1)) as Point);
  };

/** Browsers ignore `touch-action` inside an SVG, and would scroll the page instead. */
const claimTouches = (node: SVGGElement | null): void =>
  node?.addEventListener('touchmove', preventDefault, { passive: false });
const preventDefault = (event: Event): void => event.preventDefault();

/** `move` gets the pointer's place and its last step, in the plot's pixels. */
export function useDrag(move: (at: Point, step: Point) => void): SVGProps<SVGGElement> {
  const [last, setLast] = useState<Point>();
  return {
    ref: claimTouches,
    onPointerDown(event: PointerEvent<SVGGElement>) {
      event.currentTarget.setPointerCapture(event.pointerId);
      setLast(pointer(event));
    },
    onPointerMove(event: PointerEvent<SVGGElement>) {
      if (!last) return;
      const at = pointer(event);
      setLast(at);
      move(at, [at[0] - last[0], at[1] - last[1]]);
    },
    onLostPointerCapture: () => setLast(undefined),
  };
}

interface HandleProps {
  name: string;
  /** In pixels. */
  at: Point;
  ink: Ink;
  value: number;
  valueText: string;
  onMove(at: Point): void;
  onNudge?(direction: Point): void;
}

const KEY_STEP = 5;

export function Handle({ name, at, ink, value, valueText, onMove, onNudge }: HandleProps): ReactNode {
  const { font, width, height } = usePlane();
  const within = ([a, b]: Point): Point => [clamp(a, 0, width), clamp(b, 0, height)];
  const [cx, cy] = within(at);
  const drag = useDrag((to) => onMove(within(to)));
  const nudge = onNudge ?? (([a, b]: Point): void => onMove(within([cx + KEY_STEP * a, cy + KEY_STEP * b])));
  return (
    <g
      className={`handle ink-${ink}`}
      role="slider"
      tabIndex={0}
      aria-label={name}
      aria-valuenow={value}
      aria-valuetext={valueText}
      onKeyDown={onArrows(nudge)}
      {...drag}
    >
      <circle className="target" cx={cx} cy={cy} r={Math.max(20, font)} />
      <circle className="knob" cx={cx} cy={cy} r={0.55 * font} strokeWidth={font / 6} />
    </g>
  );
}

/** A plot on which a click, or a drag with a mouse, picks a place along the horizontal axis. */
export function PickAcross({ onPick, children }: { onPick(x: number): void; children: ReactNode }): ReactNode {
  const { x, width, height } = usePlane();
  const pick = (event: { clientX: number }): void => onPick(x.invert(clamp(pointer(event)[0], 0, width)));
  return (
    <g
      className="pickable"
      onClick={pick}
      onPointerMove={(event) => event.pointerType === 'mouse' && event.buttons === 1 && pick(event)}
    >
      <rect className="target" width={width} height={height} />
      {children}
    </g>
  );
}

// An SVG chart of a list of series: it measures its container, lays out the axes, and draws the marks and labels.
import { memo, useLayoutEffect, useMemo, useRef, useState } from 'react';
import type { ReactNode, RefObject } from 'react';
import { useStable } from '../stable.ts';
import { Axes, ticksOf, truncated } from './Axes.tsx';
import { Caption } from './Caption.tsx';
import { MARK_KINDS } from './kinds/index.ts';
import type { Drawn } from './kinds/kind.ts';
import { placeLabels } from './labels.ts';
import type { Room } from './labels.ts';
import { Inked, Mark } from './Mark.tsx';
import { PlaneContext, scaleOf, textWidth } from './plane.ts';
import type { Plane } from './plane.ts';
import type { Axis, Series } from './series.ts';
import './chart.css';

export interface ChartProps {
  x: Axis;
  y: Axis;
  series: Series[];
  /** Drawn on top, without labels. While only these change, the rest is not laid out again. */
  overlay?: Series[];
  /** Room to the right of the plot, in font sizes. */
  rightMargin?: number;
  /** No axes, and the same scale both ways. */
  bare?: boolean;
  /** Wraps the marks, to catch gestures on the whole plot. */
  surface?: (marks: ReactNode) => ReactNode;
  /** Handles, drawn on top. */
  children?: ReactNode;
  /** What the children take up, which labels keep clear of. */
  reserved?(plane: Plane): Room[];
}

interface Box {
  width: number;
  height: number;
  font: number;
}

function useBox(): [RefObject<HTMLDivElement | null>, Box | undefined] {
  const element = useRef<HTMLDivElement>(null);
  const [box, setBox] = useState<Box>();
  useLayoutEffect(() => {
    const node = element.current as HTMLDivElement;
    const measure = (): void =>
      setBox({ width: node.clientWidth, height: node.clientHeight, font: parseFloat(getComputedStyle(node).fontSize) });
    const observer = new ResizeObserver(measure);
    observer.observe(node);
    measure();
    return () => observer.disconnect();
  }, []);
  return [element, box];
}

/** Widens an axis about its middle until it has `perUnit` pixels per unit, so that both axes can have the same scale. */
function widened(axis: Axis, pixels: number, perUnit: number): Axis {
  const middle = (axis.domain[0] + axis.domain[1]) / 2;
  return { ...axis, domain: [middle - pixels / perUnit / 2, middle + pixels / perUnit / 2] };
}

interface Layout {
  plane: Plane;
  left: number;
  top: number;
  axes: ReactNode;
}

function layOut(x: Axis, y: Axis, box: Box, bare: boolean, rightMargin: number): Layout {
  const { font } = box;
  const top = 0.7 * font;
  const height = Math.max(10, box.height - top - (bare ? 0 : 2.6 * font));
  const up = ticksOf(y, Math.max(2, Math.min(6, height / (3.2 * font))));
  // A minimum margin keeps the plot from shifting as its tick labels change.
  const forTicks =
    up.marks.length > 0
      ? 0.6 * font + Math.max(1.8 * font, ...up.marks.map(({ text }) => textWidth(text, 0.9 * font)))
      : 0;
  const left = bare ? 0 : (up.label ? 1.4 * font : 0) + forTicks;
  const width = Math.max(10, box.width - left - (bare ? 0 : rightMargin * font));
  const perUnit = Math.min(width / (x.domain[1] - x.domain[0]), height / (y.domain[1] - y.domain[0]));
  const plane: Plane = {
    x: scaleOf(bare ? widened(x, width, perUnit) : x, [0, width]),
    y: scaleOf(bare ? widened(y, height, perUnit) : y, [height, 0]),
    width,
    height,
    font,
  };
  const across = ticksOf(x, Math.max(2, width / (6 * font)));
  const axes = !bare && <Axes across={across} up={up} left={left} categorical={Boolean(x.categories)} />;
  return { plane, left, top, axes };
}

const drawnOn = (plane: Plane, series: Series[]): Drawn[] =>
  series.map((one) => ({
    series: { ...one, label: one.label && truncated(one.label, 0.9 * plane.width, plane.font) },
    pieces: MARK_KINDS[one.kind].visiblePieces(plane, one),
  }));

const marksOf = (drawn: Drawn[]): ReactNode =>
  drawn.map((item) => <Mark key={`${item.series.kind} ${item.series.name}`} {...item} />);

function labelsOf(plane: Plane, drawn: Drawn[], reserved: Room[] = []): ReactNode {
  const { font } = plane;
  return placeLabels(plane, drawn, reserved).map(({ series: { ink, label = '', name }, centre }) => (
    <Inked key={name} ink={ink}>
      <Caption
        className="label"
        x={centre[0]}
        y={centre[1] + 0.35 * font}
        textAnchor="middle"
        text={label}
        font={font}
      />
    </Inked>
  ));
}

/** Figures make their axes anew at each step of δ. One that has not changed keeps its identity, and so its layout. */
const useSameAxis = (axis: Axis): Axis =>
  useStable(
    axis,
    (kept) => kept.ticks === axis.ticks && kept.format === axis.format && JSON.stringify(kept) === JSON.stringify(axis),
  );

function Drawing(props: ChartProps & { box: Box }): ReactNode {
  const x = useSameAxis(props.x);
  const y = useSameAxis(props.y);
  const { series, overlay = [], bare = false, rightMargin = 1.3, surface = (marks) => marks, reserved, box } = props;
  const { plane, left, top, axes } = useMemo(
    () => layOut(x, y, box, bare, rightMargin),
    [x, y, box, bare, rightMargin],
  );
  const { marks, labels } = useMemo(() => {
    const drawn = drawnOn(plane, series);
    return { marks: marksOf(drawn), labels: labelsOf(plane, drawn, reserved?.(plane)) };
  }, [plane, series, reserved]);
  return (
    <svg width={box.width} height={box.height} fontSize={box.font}>
      <PlaneContext value={plane}>
        <g transform={`translate(${left},${top})`}>
          {axes}
          {surface(
            <g aria-hidden>
              {marks}
              {marksOf(drawnOn(plane, overlay))}
            </g>,
          )}
          {labels}
          {props.children}
        </g>
      </PlaneContext>
    </svg>
  );
}

/** Fills its container, and takes its font size from it. */
export const Chart = memo(function Chart(props: ChartProps): ReactNode {
  const [element, box] = useBox();
  return (
    <div className="chart" ref={element}>
      {box && box.width > 0 && <Drawing {...props} box={box} />}
    </div>
  );
});

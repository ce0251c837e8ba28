// The frame around every chart: its title, its controls, its description and its data.
import { createContext, use, useEffect, useId, useRef } from 'react';
import type { ReactNode } from 'react';
import { useActivity } from '../work/activity.ts';
import { useLasting } from '../work/hooks.ts';
import { Select, Switch } from './inputs.tsx';
import type { Options } from './inputs.tsx';
import { Chart } from './marks/Chart.tsx';
import type { ChartProps } from './marks/Chart.tsx';
import { tableOf } from './marks/series.ts';
import type { Table } from './marks/series.ts';
import { Prose } from './marks/Text.tsx';
import { LagContext } from './scene.ts';

export interface FigureRecord {
  name: string;
  side?: string;
  large: boolean;
  subtitle: string;
  description: string;
  table(): Table;
  svg(): SVGSVGElement | null;
}

/** The figures on screen, for export. */
export const figuresShown = new Map<string, FigureRecord>();

export interface Slot {
  /** Given for a small slot. */
  onEnlarge?(): void;
  onShowData?(figure: FigureRecord): void;
  /** Hides the figure's controls. */
  plain?: boolean;
  /** Tells apart the two figures of a comparison. */
  side?: string;
}

export const SlotContext = createContext<Slot>({});

export interface Picture {
  subtitle: string;
  /** For people who cannot see the chart. */
  description: string;
  chart?: ChartProps;
  /** Says why there is no chart, or what is wrong with it. */
  note?: string;
  table?(): Table;
}

interface FigureProps<Mode> extends Picture {
  name: string;
  modes?: { value: Mode; options: Options<Mode>; onChange(mode: Mode): void };
  /** Shown in the large slot only. */
  tools?: ReactNode;
  stale?: boolean;
  busy?: boolean;
}

export function Figure<Mode>({
  name,
  subtitle,
  description,
  chart,
  note,
  table,
  modes,
  tools,
  stale: ownStale,
  busy,
}: FigureProps<Mode>): ReactNode {
  const { onEnlarge, onShowData, plain, side } = use(SlotContext);
  const lag = use(LagContext);
  const stale = ownStale || lag.snapshot || lag.draw;
  // After a failure or a cancellation, nothing more is coming.
  const abandoned = useLasting(
    useActivity(({ running }) => running === 0 && Boolean(stale || !chart)),
    1000,
  );
  const faded = useLasting(stale);
  const id = useId();
  const element = useRef<HTMLElement>(null);
  const recordOf = (): FigureRecord => ({
    name: side ? `${name} (${side})` : name,
    side,
    large: !onEnlarge,
    subtitle,
    description,
    table: table ?? (() => (chart ? tableOf(chart.series, chart.x, chart.y) : { columns: [], rows: [] })),
    svg: () => element.current?.querySelector('.chart > svg') ?? null,
  });
  useEffect(() => void figuresShown.set(id, recordOf()));
  useEffect(() => () => void figuresShown.delete(id), [id]);

  return (
    <figure
      ref={element}
      className={`figure${onEnlarge ? ' small' : ''}${faded ? ' stale' : ''}`}
      aria-label={name}
      aria-describedby={id}
      aria-busy={Boolean(busy || stale) && !abandoned}
    >
      <div className="figure-head">
        <h2>{name}</h2>
        <span className="subtitle">
          <Prose text={subtitle} />
        </span>
        <span className="figure-actions">
          {onEnlarge && modes && <Select quiet label={`${name} shows`} {...modes} />}
          <button
            className="icon"
            aria-label={`Data of ${name}`}
            title="Description and data table"
            onClick={() => onShowData?.(recordOf())}
          >
            ≡
          </button>
          {onEnlarge && (
            <button className="icon" aria-label={`Enlarge ${name}`} title="Move to the large slot" onClick={onEnlarge}>
              ↖
            </button>
          )}
        </span>
      </div>
      {!onEnlarge && !plain && (modes || tools) && (
        <div className="toolbar">
          {modes && <Switch label={`${name} shows`} {...modes} />}
          {tools}
        </div>
      )}
      {chart ? (
        <Chart {...chart} />
      ) : (
        <p className="chart empty">
          <Prose text={note ?? (abandoned ? 'Not computed.' : 'Computing…')} />
        </p>
      )}
      {chart && note && (
        <p className="figure-note">
          <Prose text={note} />
        </p>
      )}
      <p id={id} className="unseen">
        {description}
      </p>
    </figure>
  );
}

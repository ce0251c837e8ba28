import { Suspense, lazy, use, useMemo, useState } from 'react';
import type { CSSProperties, ReactNode } from 'react';
import { ON_EDGE, excessOver, fixedHalfSpaces } from '../jobs/half-spaces.ts';
import { Z_95 } from '../numerics/statistics.ts';
import { largest } from '../numerics/vectors.ts';
import { namesOf } from '../setup/resize.ts';
import { useLasting } from '../work/hooks.ts';
import { givenNames, isText } from '../setup/problem.ts';
import { finePercent, powerOfTen, precise, riskLevel, vectorText } from './format.ts';
import { hoverProps, useHover } from './hover.ts';
import { usePhone } from './media.ts';
import { methodTerm } from './methods.ts';
import { notice, reachableDelta } from './notice.ts';
import { COLUMNS, columnsOf, resultRows, sharedPower } from './results-rows.ts';
import type { ResultRow } from './results-rows.ts';
import { LagContext, useScene } from './scene.ts';
import { Swatch } from './Swatch.tsx';
import { Explained, Term, WithSymbols } from './Term.tsx';
import styles from './Results.module.css';

const Constraints = lazy(async () => ({ default: (await import('./Constraints.tsx')).Constraints }));

/** Of a longer decision only the start is listed; the bars and the exports have it all. */
const MAX_LISTED = 5;

function ProbeReadout(): ReactNode {
  const {
    setup,
    geometry,
    snapshot: { probe },
  } = useScene();
  if (!probe || !setup.probe) return null;
  const x = setup.probe;
  const outside = geometry.general && fixedHalfSpaces(geometry).some((one) => excessOver(one, x) > ON_EDGE);
  const margin = (relative: number): string => (relative > 1e-4 ? ` ± ${finePercent(Z_95 * relative)}` : '');
  return (
    <p className={styles.readout} role="group" aria-label="Probe reading">
      <b className="ink-probe">
        <Swatch ink="probe" /> Probe
      </b>{' '}
      x = {vectorText(x)}
      {outside && ', not in X'}: true risk {probe.violation === 0 ? 'below 10⁻³⁰⁰' : precise(probe.violation, 3)}
      {margin(probe.violationError / probe.violation)}
      {geometry.general ? '; excess over the limit: ' : ', '}
      <Term term="VaR" /> {precise(probe.var, 4)}, CVaR {probe.cvar === null ? 'infinite' : precise(probe.cvar, 4)}
      {margin(probe.relativeError)}
    </p>
  );
}

/** The decisions side by side in one cell, so that each amount stands under its name. */
function PerDecision({ texts, width, unit }: { texts: string[]; width: number; unit?: string }): ReactNode {
  const cut = texts.length > MAX_LISTED;
  const listed = cut ? [...texts.slice(0, 3), '…'] : texts;
  return (
    <span className={styles.perDecision} style={{ '--count': listed.length, '--width': width } as CSSProperties}>
      {listed.map((text, j) => (
        <span key={j} title={text.length > 12 ? text : undefined}>
          {text}
          {unit && text !== '…' && (
            <>
              {' '}
              <span className={styles.unit}>{unit}</span>
            </>
          )}
          {j < listed.length - 1 && <span className="unseen">, </span>}
        </span>
      ))}
    </span>
  );
}

const HEADINGS: Record<string, string> = { 'true risk ÷ δ': '[true risk] ÷ δ', feasible: '[feasible]' };

interface TableProps {
  label: string;
  rows: ResultRow[];
  /** Which of the two groups of columns it has. */
  decisions: boolean;
  outcomes: boolean;
}

function MethodTable({ label, rows, decisions, outcomes }: TableProps): ReactNode {
  const scene = useScene();
  const { setup, snapshot } = scene;
  const rough = snapshot.rough || Boolean(scene.picked.value?.rough);
  const hovered = useHover((hover) => (hover.region === 'poisson' ? undefined : hover.method));
  const lag = use(LagContext);
  const oldSnapshot = useLasting(lag.snapshot && !lag.playing);
  const oldDraw = useLasting(lag.draw && !lag.playing);
  const { decisionNames } = givenNames(setup.problem);
  const names = namesOf(setup.problem).decisions.map((name, j) => (decisionNames?.[j] ? name : `decision ${name}`));
  const power = sharedPower(snapshot);
  // Every row needs the same columns, each wide enough for the longest amount.
  const width = largest([
    6,
    ...rows.flatMap(({ amounts = [] }) => amounts.slice(0, MAX_LISTED).map(({ length }) => length)),
  ]);
  const columns = outcomes ? columnsOf(scene).slice(2) : [];
  return (
    <div className="scroller">
      <table aria-label={label} aria-busy={lag.snapshot || lag.draw || rough}>
        <thead>
          <tr>
            <th scope="col">
              {COLUMNS[0]}
              {rough && <small> (rough)</small>}
            </th>
            {decisions && (
              <th scope="col" className={styles.decision}>
                <PerDecision texts={names} width={width} unit={power ? `(× ${powerOfTen(power)})` : undefined} />
              </th>
            )}
            {columns.map((column) => (
              <th key={column} scope="col">
                <Explained text={HEADINGS[column] ?? column} />
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ method, name, cells, amounts, remark }) => (
            <tr
              key={method}
              className={`${hovered === method ? 'lit' : ''} ${oldSnapshot || (method === 'scenario' && oldDraw) ? 'stale' : ''}`}
              {...hoverProps({ method })}
            >
              <th scope="row" className={`ink-${method}`}>
                <Swatch ink={method} />
                <Term term={methodTerm(method, snapshot)} text={name} />
              </th>
              {!amounts && (
                <td colSpan={columns.length + Number(decisions)} className={styles.cause}>
                  {outcomes ? <WithSymbols text={cells[0]} /> : '–'}
                </td>
              )}
              {amounts && decisions && (
                <td className={styles.decision}>
                  <PerDecision texts={amounts} width={width} />
                </td>
              )}
              {amounts &&
                columns.map((column, i) => (
                  <td key={column}>
                    <WithSymbols text={cells[i + 1]} />
                    {i === 0 && remark && <small> {remark}</small>}
                  </td>
                ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** The constraints of a typed model. They are computed only while the fold is open. */
function ConstraintsFold(): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>Each constraint’s risk, and which bind</summary>
      <Suspense>{open && <Constraints />}</Suspense>
    </details>
  );
}

export function Results(): ReactNode {
  const scene = useScene();
  const rows = useMemo(() => resultRows(scene), [scene]);
  // A phone is too narrow for all the columns, so the decisions get a table of their own.
  const split = usePhone();
  const independent = scene.setup.risk.law === 'independent';
  const departure = scene.geometry.general?.departure;
  return (
    <div className={styles.results}>
      <MethodTable label="Results" rows={rows} decisions={!split} outcomes />
      {split && <MethodTable label="Decisions" rows={rows} decisions outcomes={false} />}
      <ProbeReadout />
      {independent && (
        <p className={styles.aside}>
          The paper’s limits are not computed for this law. Lognormal and uniform factors lie outside both of the
          paper’s regimes.
        </p>
      )}
      {departure && !independent && (
        <p className={styles.aside}>
          The paper’s limits do not apply, because line {departure.line} {departure.reason}.
        </p>
      )}
      {isText(scene.setup.problem) && rows.some(({ amounts }) => amounts) && <ConstraintsFold />}
    </div>
  );
}

export function Notice(): ReactNode {
  const scene = useScene();
  const reachable = reachableDelta(scene.snapshot.solutions.exact);
  return (
    <div className={styles.notice}>
      <p>
        <WithSymbols text={notice(scene)} />{' '}
        {reachable && (
          <button className="plain link" onClick={() => scene.setDelta(reachable)}>
            Go to δ = {riskLevel(reachable)}
          </button>
        )}
      </p>
      {scene.snapshot.caveats.map((caveat) => (
        <p key={caveat} className="caveat">
          {caveat}
        </p>
      ))}
    </div>
  );
}

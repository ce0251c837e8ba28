// The results table as text, for the page and for LaTeX.
import { fixedHalfSpaces, touches } from '../jobs/half-spaces.ts';
import type { Solution } from '../methods/result.ts';
import { Z_95 } from '../numerics/statistics.ts';
import { magnitude } from '../numerics/vectors.ts';
import type { Vector } from '../numerics/vectors.ts';
import type { Snapshot } from '../jobs/snapshot.ts';
import type { Method } from '../setup/methods.ts';
import { samplingOf } from '../setup/setup.ts';
import { brief, finePercent, percent, precise, vectorText, whole } from './format.ts';
import { RISK_SLACK, methodName } from './methods.ts';
import { whyNoPlan } from './notice.ts';
import { objectiveName, roundingOf } from './objective.ts';
import { hasRatios, methodsFor, offersLimits, solutionOf } from './scene.ts';
import type { Scene } from './scene.ts';

export const COLUMNS = ['method', 'decision x', 'profit', 'of exact', 'true risk ÷ δ', 'feasible'];

/** The same for a problem that may have a cost, an optimum that is not positive, or separate constraints. */
export const columnsOf = (scene: Scene): string[] =>
  COLUMNS.with(2, objectiveName(scene.geometry))
    .with(3, hasRatios(scene) ? COLUMNS[3] : 'minus exact')
    .with(4, scene.geometry.general?.separate ? 'largest risk ÷ δ' : COLUMNS[4]);

export interface ResultRow {
  method: Method;
  name: string;
  /** One per column after the first, or a single sentence where there is no solution. */
  cells: string[];
  /** The decision, one entry at a time, where there is a solution. */
  amounts?: string[];
  /** Qualifies the profit. */
  remark?: string;
}

/** A share that is small, but not 0, must not read 0.0 %. */
const shareText = (share: number): string => (share < 1e-3 ? finePercent(share) : percent(share, 1));

const roughPercent = (share: number): string => `${brief(100 * share, 1)}%`;

/** `heldByX` explains a risk below δ in a plan that would otherwise use all of it. */
function riskCells(
  solution: Solution & { insideX?: boolean },
  delta: number,
  guaranteed: boolean,
  heldByX: boolean,
): string[] {
  const ratio = (solution.violation ?? NaN) / delta;
  const margin = (Z_95 * (solution.violationError ?? 0)) / delta;
  const sampled = margin > 1e-5 * ratio;
  const visible = margin > 5e-3 * ratio;
  const over = ratio > 1 + RISK_SLACK;
  // 1.00 beside "no" would look like a contradiction.
  const digits = over && ratio - 1 > margin ? Math.max(3, 1 - Math.floor(Math.log10(ratio - 1))) : 3;
  const risk = `${ratio === 0 ? '0' : precise(ratio, ratio < 0.995 ? 2 : digits)}${visible ? ` ± ${roughPercent(margin / ratio)}` : ''}`;
  if (solution.insideX === false) return [risk, '✗ no, not in X'];
  if (sampled && !guaranteed && Math.abs(ratio - 1) < margin) return [risk, '≈ on the edge'];
  if (over) return [risk, '✗ no'];
  return [risk, heldByX && ratio + margin < 0.995 ? '✓ yes, X binds' : '✓ yes'];
}

function remarkOn(
  { bounds, relativeError, optimality }: Solution & { optimality?: string },
  isCost: boolean,
): string | undefined {
  if (bounds)
    return isCost
      ? `stopped; at least ${precise(bounds.lower ?? -Infinity, 4)}`
      : `stopped; at most ${precise(bounds.upper ?? Infinity, 4)}`;
  const remarks = [
    relativeError > 1e-5 && `± ${roughPercent(Z_95 * relativeError)}`,
    optimality === 'local' && 'local',
  ];
  return remarks.filter(Boolean).join(', ') || undefined;
}

/** The power of ten that the amounts in the table share. It stands in the heading, which keeps the columns narrow. */
export function sharedPower({ solutions }: Snapshot): number {
  const power = Math.floor(Math.log10(magnitude(solutions.exact.x ?? [])));
  return Number.isFinite(power) && (power < -2 || power > 4) ? power : 0;
}

/** An amount that is nothing beside the range of its own decision is what a search left of 0. */
function amountsOf(x: Vector, snapshot: Snapshot, digits: number): string[] {
  const { axisStarts, axisExtents, scale } = snapshot;
  const unit = 10 ** sharedPower(snapshot);
  return x.map((amount, j) =>
    Math.abs(amount) * scale < 1e-7 * (axisExtents[j] - axisStarts[j]) && Math.abs(amount) < 1e-7 * magnitude(x)
      ? '0'
      : precise(amount / unit, digits),
  );
}

/** A value beside the exact one: as a share where that means something, and otherwise as a difference. */
function comparison(scene: Scene, value: number): string {
  const { exact } = scene.snapshot.solutions;
  if (exact.value === null) return '–';
  if (hasRatios(scene)) return exact.value && value >= 0 ? shareText(value / exact.value) : '–';
  const difference = value - exact.value;
  if (Math.abs(difference) <= roundingOf(scene.geometry, exact)) return '0';
  return `${difference > 0 ? '+' : ''}${precise(difference, 3)}`;
}

function whyNoRow(scene: Scene, method: Method, solution?: Solution): string {
  if (solution?.status !== 'infeasible') return solution?.message ?? 'Not computed yet.';
  if (method === 'exact') return whyNoPlan(solution);
  if (method !== 'scenario') return `Infeasible: no plan in X meets the ${methodName(method)} constraint.`;
  const { discard } = samplingOf(scene.setup);
  const but = discard > 0 ? ` but ${whole(discard)}` : '';
  const found = 'optimality' in solution && solution.optimality === 'local' ? 'was found that ' : '';
  return `Infeasible: no plan in X ${found}survives every ${scene.snapshot.observed ? 'row' : 'scenario of this draw'}${but}.`;
}

export function resultRows(scene: Scene): ResultRow[] {
  const { geometry } = scene;
  const { traits } = scene.snapshot;
  return methodsFor(offersLimits(scene.setup)).map((method) => {
    const solution = solutionOf(scene, method);
    const name = methodName(method, scene.snapshot);
    if (!solution?.x) return { method, name, cells: [whyNoRow(scene, method, solution)] };
    const { x } = solution;
    const value = Math.abs(solution.value ?? NaN) <= roundingOf(geometry, solution) ? 0 : (solution.value ?? NaN);
    const delta = (method === 'scenario' && scene.picked.setup?.delta) || scene.setup.delta;
    const { guarantee } = traits[method];
    const heldByX = guarantee === 'tight' && fixedHalfSpaces(geometry).some((one) => touches(one, x));
    const risk = riskCells(solution, delta, guarantee !== 'none', heldByX);
    return {
      method,
      name,
      cells: [
        vectorText(solution.x),
        precise(value, geometry.general ? 5 : 4, scene.snapshot.solutions.exact.value || value),
        comparison(scene, value),
        ...risk,
      ],
      amounts: amountsOf(x, scene.snapshot, geometry.general ? 4 : 3),
      remark: remarkOn(solution, objectiveName(geometry) === 'cost'),
    };
  });
}

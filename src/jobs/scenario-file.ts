// One draw's scenario LP as an LP or MPS file. Solvers drop tiny coefficients, refuse huge ones and have absolute
// tolerances, so the program is rescaled by powers of ten, no further than they need.
import { OBJECTIVE_SIGN, programText } from './program-text.ts';
import type { LinearProgram, ProgramFormat } from './program-text.ts';
import { typicalUnits } from '../methods/general-lp.ts';
import type { Polyhedron } from '../methods/general-lp.ts';
import { programUnits } from '../methods/highs.ts';
import type { Solver } from '../methods/highs.ts';
import type { GeneralForm, Model } from '../methods/model.ts';
import { stretchFactor, whyNoStretch } from '../methods/extrapolation.ts';
import { InputError } from '../setup/setup.ts';
import { countOf, scenarioProgram } from '../methods/scenario.ts';
import { axis, divided, entrywise, filled, largest, magnitude, times } from '../numerics/vectors.ts';
import type { Matrix, Vector } from '../numerics/vectors.ts';
import type { Task } from './task.ts';

/** Beyond this, the file lists only the rows that row generation found. */
const MAX_ROWS = 5000;
/** HiGHS drops a coefficient of 1e-9, and refuses one of 1e15. */
const MIN_COEFFICIENT = 2e-9;
const MAX_COEFFICIENT = 1e14;
/** A gain this many times the largest loss in its row frees the row at a negligible cost, as any larger one does. */
const MAX_GAIN = 1e8;
/** Sizes within this factor of 1 are far from the usual tolerance of 1e-7, and need no rescaling. */
const MODERATE = 1e4;
/** GLPK misses the optimum of a rescaled program whose variables are smaller than this. */
const MIN_VARIABLE = 0.01;

interface Scaled extends LinearProgram {
  /** decision = variable × unit */
  units: Vector;
  /** profit = costs·variables × factor */
  factor: number;
}

const decade = (size: number): number => Number(`1e${Math.round(Math.log10(size))}`);
const isModerate = (size: number): boolean => size >= 1 / MODERATE && size <= MODERATE;
const unlessNegligible = (value: number): number => (Math.abs(value) < MIN_COEFFICIENT ? 0 : value);

/** The most that each decision can be. Where nothing limits it, the size that the solver itself gives it. */
function unitsOf({ profit, linearConstraints, m }: Model, rows: Matrix, solver: Solver): Vector {
  const typical = programUnits(profit, rows, linearConstraints);
  const optimum = solver.maximise(profit, rows, linearConstraints);
  const reaches = profit.map((_, j) => {
    const { status, x } = solver.maximise(axis(m, j), rows, linearConstraints);
    return status === 'optimal' ? x[j] : 0;
  });
  // An unlimited decision earns as much in a unit as the best of the others, so that its profit stays in view.
  const earned = largest(entrywise(profit, reaches));
  return reaches.map((reach, j) => {
    if (reach > 0) return decade(reach);
    if (profit[j] > 0 && earned > 0) return decade(earned / profit[j]);
    return decade((optimum.status === 'optimal' && optimum.x[j]) || typical[j]);
  });
}

/** The program with variables, objective and rows of order 1, and the count of numbers that were out of range even so. */
function normalised(profit: Vector, rows: Matrix, units: Vector): Scaled & { altered: number } {
  const gains = entrywise(profit, units);
  const factor = decade(magnitude(gains));
  let altered = 0;
  const inRange = (value: number): number => {
    const kept = unlessNegligible(Math.max(value, -MAX_GAIN));
    if (kept !== value) altered++;
    return kept;
  };
  const inUnits = rows.map((row) => entrywise(row, units));
  const limits = inUnits.map((row) => {
    const size = Math.max(largest(row), Math.min(1, magnitude(row)));
    return size > 10 || size < 1 / MODERATE ? decade(1 / Math.max(size, 1 / MAX_GAIN)) : 1;
  });
  const costs = divided(gains, factor).map(inRange);
  const scaled = inUnits.map((row, i) => times(row, limits[i]).map(inRange));
  return { units, factor, costs, rows: scaled, limits: limits.map(inRange), altered };
}

/** The same program with variables and limits that are `size` times as large, and costs that are `gain` times. */
const resized = ({ units, factor, costs, rows, limits }: Scaled, size: number, gain: number): Scaled => ({
  units: divided(units, size),
  factor: decade(factor / size / gain),
  costs: times(costs, gain),
  rows,
  limits: times(limits, size),
});

/** Whether two rows limit the same decision and no other that earns. */
function hasRivalBounds({ costs, rows }: Scaled): boolean {
  const limited = rows
    .filter((row) => largest(row) > 0)
    .map((row) => row.flatMap((entry, j) => (entry !== 0 && costs[j] > 0 ? [j] : [])));
  const alone = limited.filter(({ length }) => length === 1).flat();
  return new Set(alone).size < alone.length;
}

const isInRange = ({ costs, limits, rows }: Scaled): boolean =>
  [costs, limits, ...rows]
    .flat()
    .every((value) => value === unlessNegligible(value) && Math.abs(value) <= MAX_COEFFICIENT);

/** The forms of a normalised program that solvers can be trusted with, the most natural first. */
function formsOf(normal: Scaled, profit: Vector): Scaled[] {
  const { units, factor, rows, limits } = normal;
  // GLPK takes two bounds on a variable for equal if they are within 0.001, so such variables have to be large.
  const minSize = hasRivalBounds(normal) ? MODERATE : 0;
  const original = {
    units: filled(units.length, 1),
    factor: 1,
    costs: profit,
    rows: rows.map((row) => row.map((entry, j) => entry / units[j])),
    limits,
  };
  const isNatural = [...units, magnitude(profit), factor].every(isModerate) && units.every((unit) => unit >= minSize);
  // The objective is still the profit if the costs and the variables share its order of magnitude.
  const size = Math.max(decade(Math.sqrt(factor)), minSize, MIN_VARIABLE);
  const isShared = size <= Math.sqrt(MAX_COEFFICIENT);
  return [...(isNatural ? [original] : []), ...(isShared ? [resized(normal, size, factor / size)] : [])]
    .filter((form) => isInRange(form) && form.costs.every((cost) => cost === 0 || cost >= 1 / MODERATE))
    .concat(resized(normal, Math.max(minSize, 1), 1));
}

function howToRead({ units, factor, limits }: Scaled, format: ProgramFormat): string[] {
  const multiplier = `${OBJECTIVE_SIGN[format] < 0 ? '-' : ''}${factor === 1 ? 1 : factor.toExponential(0)}`;
  return [
    ...(format === 'mps' ? ['Minimise the objective: it is negated, because MPS cannot say "maximise".'] : []),
    ...(multiplier === '1' ? [] : [`The profit is the objective times ${multiplier}.`]),
    ...units.flatMap((unit, j) =>
      unit.toExponential(0) === '1e+0' ? [] : [`Decision ${j + 1} is x${j + 1} times ${unit.toExponential(0)}.`],
    ),
    ...(limits.every((limit) => limit === 1)
      ? []
      : ['Each row had a limit of 1, and is multiplied by a power of ten.']),
  ];
}

/** The power of ten that brings a size near 1, unless it is moderate already. */
const unitFor = (size: number): number => (size === 0 || isModerate(size) ? 1 : decade(size));

/**
 * The file of a general model. Its names may be in any alphabet and of any length, which the formats do not allow, so
 * they stand in the comments.
 */
function generalText(
  { source: { decisions, objective } }: GeneralForm,
  region: Polyhedron,
  optimum: Vector | undefined,
  format: ProgramFormat,
  comments: string[],
): string {
  const units = typicalUnits(region).map((typical, j) => unitFor(Math.abs(optimum?.[j] ?? 0) || typical));
  const gains = entrywise(objective.coefficients, units);
  const factor = unitFor(magnitude(gains));
  // Neither format takes a program without rows.
  const given = region.rows.length > 0 ? region.rows : [{ coefficients: times(units, 0), limit: 0 }];
  const inUnits = given.map(({ coefficients }) => entrywise(coefficients, units));
  const sizes = inUnits.map((row, i) => unitFor(magnitude(row) || Math.abs(given[i].limit)));
  const rows = inUnits.map((row, i) => divided(row, sizes[i]));
  const inUnit = (bound: number, j: number): number => bound / units[j];
  const minimise = objective.sense === 'minimize';
  const program = {
    costs: divided(gains, factor),
    rows,
    limits: given.map(({ limit }, i) => limit / sizes[i]),
    bounds: { lower: region.lower.map(inUnit), upper: region.upper.map(inUnit) },
    equalities: given.map(({ relation }) => relation === '='),
    minimise,
  };
  const multiplier = factor * (minimise ? 1 : OBJECTIVE_SIGN[format]);
  const timesText = (size: number): string =>
    size === 1 ? '' : ` times ${size === -1 ? size : size.toExponential(0)}`;
  const constant = objective.constant === 0 ? '' : `, plus ${objective.constant}`;
  const tiny = rows.flat().filter((entry) => entry !== unlessNegligible(entry)).length;
  return programText(program, format, [
    ...comments,
    `The ${minimise ? 'cost' : 'profit'} is the objective${timesText(multiplier)}${constant}.`,
    ...decisions.map(({ name }, j) => `Decision ${name} is x${j + 1}${timesText(units[j])}.`),
    'Rows are written with <= or =, and each may be multiplied by a positive number.',
    ...(tiny > 0 ? [`${tiny} coefficients are below ${MIN_COEFFICIENT}, and a solver may take them for 0.`] : []),
  ]);
}

export function scenarioFile(
  { model, solver }: Task,
  { draw, format }: { draw: number; format: ProgramFormat },
): string {
  const count = countOf(model);
  const obstacle = whyNoStretch(model, count);
  if (obstacle) throw new InputError(obstacle, ['sampling', 'extrapolate']);
  const program = scenarioProgram(model, draw);
  const { status, value, x, optimality, gap } = program.solve(solver);
  const complete = count * model.d <= MAX_ROWS;
  const mattering = [...program.rows];
  if (complete) program.useLargest(count);
  const { general } = model;
  const fixedRows = (general?.source.fixed ?? model.linearConstraints).length;
  const side = general?.source.objective.sense === 'minimize' ? 'cost from below' : 'profit from above';
  const dropped = program.discarded?.size ?? 0;
  const { discard, extrapolate } = model.sampling;
  const comments = [
    `Scenario LP: draw ${draw + 1} of seed ${model.sampling.seed}.`,
    ...(extrapolate ? [`Each scenario is stretched by the factor ${stretchFactor(model, count)}.`] : []),
    ...(optimality
      ? [
          `Of the ${discard} scenarios that may be discarded, ${dropped} were, and have no rows here.`,
          optimality === 'global' ? 'No other choice does better.' : 'They are not proved to be the best choice.',
        ]
      : []),
    complete
      ? `Every scenario ${program.discarded ? 'that is kept ' : ''}is listed: there are ${count - dropped}.`
      : `Of ${count} scenarios, only ${program.rows.length} rows that can bind are listed.`,
    ...(status === 'stopped' || gap !== undefined
      ? [`The search ran out of its budget, so this LP bounds the ${side}${optimality ? ' for that choice' : ''}.`]
      : []),
    ...(fixedRows > 0 ? [`The last ${fixedRows} rows are X.`] : []),
  ];
  if (general)
    return generalText(general, program.region(general), status === 'optimal' ? x : undefined, format, comments);
  const units = unitsOf(model, mattering, solver);
  const normal = normalised(model.profit, [...program.rows, ...model.linearConstraints], units);

  const write = (form: Scaled): string =>
    programText(form, format, [
      ...comments,
      ...howToRead(form, format),
      ...(normal.altered > 0
        ? [
            `${normal.altered} numbers were out of a solver's range. Beside the rest of its row,`,
            `one below ${MIN_COEFFICIENT} became 0, and a gain above ${MAX_GAIN.toExponential()} was cut to that.`,
          ]
        : []),
    ]);
  const readsBack = (text: string): boolean =>
    status !== 'optimal' ||
    Math.abs((OBJECTIVE_SIGN[format] * (solver.valueOfFile(text, format) ?? NaN)) / value - 1) < 1e-7;
  const texts = formsOf(normal, model.profit).map(write);
  return texts.slice(0, -1).find(readsBack) ?? texts[texts.length - 1];
}

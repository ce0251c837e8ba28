import type { Opened } from '../setup/read.ts';
import { noiseWarnings } from './accuracy.ts';
import type { Solver } from './highs.ts';
import { compile, rowsAt } from './model.ts';
import type { Model } from './model.ts';
import { Planner } from './planner.ts';
import { PARTS } from './result.ts';
import type { Part, Result, Solution } from './result.ts';
import { readProbe } from './risk.ts';
import { solvePoisson, solveScenarios } from './scenario.ts';

export function caveatsOf(model: Model, solutions: (Solution | undefined)[]): string[] {
  const caveats = solutions.flatMap((solution) =>
    solution?.x ? (model.law.caveats?.(rowsAt(model, solution.x), model.delta) ?? []) : [],
  );
  return [...new Set(caveats)];
}

export function solveSetup({ setup, warnings: given }: Opened, solver: Solver, only?: readonly Part[]): Result {
  const model = compile(setup);
  const { law } = model;
  const planner = new Planner(model, { solver });
  const warnings = [...given];
  const warn = (text: string): void => void warnings.push(text);
  const result: Result = { regime: law.regime, scale: law.scale(model.delta).value, warnings };
  const wanted = (part: Part): boolean => (only ?? PARTS).includes(part);

  if (wanted('exact')) result.exact = planner.exact();
  if (wanted('cvar')) result.cvar = planner.cvar();
  if (wanted('limit')) result.limit = planner.limit();
  if (wanted('calibrated')) result.calibrated = planner.calibrated();
  if (wanted('scenario')) result.scenario = solveScenarios(model, solver, warn);
  if (wanted('poisson') && (only || law.regime === 'heavy')) result.poisson = solvePoisson(model, solver, warn);
  if (wanted('probe') && setup.probe) result.probe = readProbe(model, setup.probe);
  else if (only?.includes('probe')) warn('The setup has no probe to evaluate.');
  const { exact, cvar, limit, calibrated, scenario, probe } = result;
  warnings.push(...caveatsOf(model, [exact, cvar, calibrated, scenario]));
  if (law.isSampled(model.d)) warnings.push(...noiseWarnings({ exact, cvar, limit, calibrated, probe }));
  return result;
}

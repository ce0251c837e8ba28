// The jobs on a person's table. Each names its file afresh, so a restarted worker simply reads it again.
import { backtest as backtestOf, resampledProfit } from '../data/checks.ts';
import type { Backtest, Split } from '../data/checks.ts';
import { diagnose, quantilePairs } from '../data/diagnostics.ts';
import type { Diagnostics } from '../data/diagnostics.ts';
import { fitSetup, startingProblem, thresholdFor, verdictFor } from '../data/fit.ts';
import type { FitRequest, FittedSetup } from '../data/fit.ts';
import type { Verdict } from '../data/fitting/verdict.ts';
import { countOfRows, totalsOf } from '../data/losses.ts';
import { Ambiguity } from '../data/reading/options.ts';
import type { ReadOptions, Selection } from '../data/reading/options.ts';
import { hasNumbers, lossColumns, selectLosses } from '../data/reading/select.ts';
import type { Selected } from '../data/reading/select.ts';
import { readTable } from '../data/reading/table.ts';
import type { Table } from '../data/reading/table.ts';
import { compile } from '../methods/model.ts';
import { Planner } from '../methods/planner.ts';
import type { Solution } from '../methods/result.ts';
import { caveatsOf } from '../methods/solve.ts';
import { recentResults } from '../numerics/memo.ts';
import type { Point } from '../numerics/polygon.ts';
import { range } from '../numerics/vectors.ts';
import { refuseOversize } from '../setup/read.ts';
import { InputError } from '../setup/setup.ts';
import type { Problem } from '../setup/setup.ts';
import type { Batch } from './replications.ts';
import type { LightTask, Task } from './task.ts';

export interface Source {
  /** Differs between files. */
  id: string;
  file: Blob;
  options: ReadOptions;
  selection: Selection;
}

/** Bad input is an answer here, not a failure of the worker. */
export interface Outcome<T> {
  value?: T;
  fault?: string;
  question?: Pick<Ambiguity, 'option' | 'answers'>;
}

async function outcomeOf<T>(compute: () => T | Promise<T>): Promise<Outcome<T>> {
  try {
    return { value: await compute() };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      fault: error.message,
      question: error instanceof Ambiguity ? { option: error.option, answers: error.answers } : undefined,
    };
  }
}

const [lastTable, lastLosses] = [recentResults<Promise<Table>>(1), recentResults<Promise<Selected>>(1)];

const tableOf = ({ id, file, options }: Source): Promise<Table> =>
  lastTable(JSON.stringify([id, options]), async () => {
    refuseOversize(file.size, 'The table');
    const bytes = await file
      .arrayBuffer()
      .catch(() => Promise.reject(new InputError('The file can no longer be read. Choose it again.')));
    return readTable(new Uint8Array(bytes), options);
  });

const lossesOf = (source: Source): Promise<Selected> =>
  lastLosses(JSON.stringify(source), async () => selectLosses(await tableOf(source), source.selection));

export interface Overview extends Pick<Table, 'preview' | 'header' | 'delimiter' | 'sheets' | 'sheet'> {
  columns: { name: string; usable: boolean; suggested: boolean }[];
}

export const overview = (_: LightTask, source: Source): Promise<Outcome<Overview>> =>
  outcomeOf(async () => {
    const table = await tableOf(source);
    const { preview, header, delimiter, sheets, sheet } = table;
    const suggested = lossColumns(table);
    return {
      preview,
      header,
      delimiter,
      sheets,
      sheet,
      columns: table.columns.map((column) => ({
        name: column.name,
        usable: hasNumbers(column),
        suggested: suggested.includes(column),
      })),
    };
  });

export interface Study extends Omit<Selected, 'columns'>, Diagnostics {
  rows: number;
  problem: Problem;
  /** The default threshold, and what the data say there. */
  threshold?: number;
  verdict: Verdict;
}

export const study = (_: LightTask, source: Source): Promise<Outcome<Study>> =>
  outcomeOf(async () => {
    const losses = await lossesOf(source);
    const { names, skipped, skippedRows, notes } = losses;
    const { value: threshold } = await outcomeOf(() => thresholdFor(losses));
    return {
      names,
      skipped,
      skippedRows,
      notes,
      rows: countOfRows(losses),
      problem: startingProblem(losses),
      threshold,
      verdict: verdictFor(losses),
      ...diagnose(losses),
    };
  });

export interface FitJob {
  source: Source;
  request: FitRequest;
}

/** A setup with the task's problem and δ. */
export const fitted = ({ setup }: LightTask, { source, request }: FitJob): Promise<Outcome<FittedSetup>> =>
  outcomeOf(async () => fitSetup(await lossesOf(source), request, setup));

export interface Assessment {
  verdict: Verdict;
  exceedances: number;
  /** Left out for the rows as they are, which need no fit. */
  fit?: Outcome<FittedSetup & { quantiles: Point[] }>;
}

export const assessment = (_: LightTask, { source, request }: FitJob): Promise<Outcome<Assessment>> =>
  outcomeOf(async () => {
    const losses = await lossesOf(source);
    const exceedances = totalsOf(losses).filter((total) => total > (request.threshold ?? 0)).length;
    const withQuantiles = (fit: FittedSetup): FittedSetup & { quantiles: Point[] } => ({
      ...fit,
      quantiles: quantilePairs(losses, fit.setup.risk, request.tail === 'gaussian' ? Infinity : exceedances),
    });
    return {
      verdict: verdictFor(losses, request.threshold),
      exceedances,
      fit: request.tail === 'rows' ? undefined : await outcomeOf(() => withQuantiles(fitSetup(losses, request))),
    };
  });

export const fittedOptimum = (task: LightTask, job: FitJob): Promise<Outcome<{ exact: Solution; caveats: string[] }>> =>
  outcomeOf(async () => {
    const model = compile(fitSetup(await lossesOf(job.source), job.request, task.setup).setup);
    const exact = new Planner(model).exact();
    return { exact, caveats: caveatsOf(model, [exact]) };
  });

export async function bootstrap(
  { setup }: LightTask,
  { source, request, from, to }: FitJob & Batch,
): Promise<number[]> {
  const losses = await lossesOf(source);
  return range(to - from).map((i) => resampledProfit(losses, request, setup, from + i));
}

export const backtest = (
  { setup, solver }: Task,
  { source, request, delta, split }: FitJob & { delta: number; split: Split },
): Promise<Outcome<Backtest>> =>
  outcomeOf(async () => backtestOf(await lossesOf(source), request, { ...setup, delta }, solver, split));

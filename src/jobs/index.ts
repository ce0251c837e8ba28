// What the page may ask of a worker.
import { Solver } from '../methods/highs.ts';
import type { Highs } from '../methods/highs.ts';
import type { Part, Result } from '../methods/result.ts';
import { solveSetup } from '../methods/solve.ts';
import { constraintReadings } from './constraints.ts';
import { failure, overshoots } from './failure.ts';
import { lossTail } from './loss-tail.ts';
import { planarPaths, scenarioPath } from './paths.ts';
import { pickedDraw, poissonRegions, quickDraw } from './picked-draw.ts';
import { planarSweep } from './planar-sweep.ts';
import { poissonDraws, scenarioDraws, worstLosses } from './replications.ts';
import { runnerOf } from './runner.ts';
import type { JobRunner } from './runner.ts';
import { scenarioFile } from './scenario-file.ts';
import { quickSnapshot, snapshot, traces } from './snapshot.ts';
import { slice, solid } from './space.ts';
import { growingPath, lastFeasible, scenarioBand, sweepPoint } from './sweep.ts';
import type * as TableJobs from './table-jobs.ts';
import type { Task } from './task.ts';

const result = ({ setup, solver }: Task, only?: Part[]): Result => solveSetup({ setup, warnings: [] }, solver, only);

/** In the paper's form these jobs run without HiGHS, and so need not wait for it to load. */
const JOBS_WITHOUT_SOLVER = {
  quickSnapshot,
  traces,
  sweepPoint,
  lastFeasible,
  constraintReadings,
  failure,
  overshoots,
  lossTail,
  worstLosses,
  planarPaths,
  planarSweep,
};
const SOLVER_JOBS = {
  snapshot,
  quickDraw,
  pickedDraw,
  poissonRegions,
  scenarioDraws,
  poissonDraws,
  scenarioBand,
  growingPath,
  scenarioPath,
  slice,
  solid,
  result,
  scenarioFile,
};

type Jobs = typeof JOBS_WITHOUT_SOLVER & typeof SOLVER_JOBS & typeof TableJobs;
export type JobName = keyof Jobs;
export type JobInput<Name extends JobName> = Parameters<Jobs[Name]>[1];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<Jobs[Name]>>;

export function createJobRunner(loadHighs: () => Promise<Highs>): Omit<JobRunner, 'hold'> {
  let solver: Solver | undefined;
  const load = async (): Promise<Solver> => {
    const highs = await loadHighs().catch(() => {
      throw new Error('The solver HiGHS could not be loaded, so there are no scenario results. Check the connection.');
    });
    return new Solver(highs);
  };
  return runnerOf(async (name, task, input) => {
    if (name in SOLVER_JOBS || name === 'backtest' || task.model.general) solver ??= await load();
    const known = { ...JOBS_WITHOUT_SOLVER, ...SOLVER_JOBS };
    // The readers of tables load only for someone who brings one.
    const jobs = (name in known ? known : await import('./table-jobs.ts')) as Jobs;
    const job = jobs[name] as (task: Partial<Task>, input: unknown) => unknown;
    return job({ ...task, solver }, input);
  });
}

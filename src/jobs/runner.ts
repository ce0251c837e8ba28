// The part of a worker that is the same whichever jobs it holds: it keeps the laws, and compiles each job's setup.
import { compile } from '../methods/model.ts';
import type { Setup } from '../setup/setup.ts';
import type { JobName } from './index.ts';
import type { SolverlessTask, Task } from './task.ts';

export interface JobRunner {
  /** Holds a Web Lock for as long as the worker lives, so that the page learns of a death that raises no event. */
  hold(lock: string): Promise<boolean>;
  /** Sends a law ahead of its jobs. It may hold a million rows, so it is not sent with each. */
  keep(slot: number, risk: Setup['risk']): void;
  run(
    name: JobName,
    setup: Omit<Setup, 'risk'>,
    slot: number,
    input: unknown,
    onProgress?: Task['onProgress'],
  ): Promise<unknown>;
  /** Runs a job at each δ in turn, and returns what it has once `BATCH_TIME` has passed. */
  runEach(name: JobName, setup: Omit<Setup, 'risk'>, slot: number, input: unknown, deltas: number[]): Promise<Outputs>;
}

export interface Outputs<Output = unknown> {
  outputs: Output[];
  /** In milliseconds. */
  duration: number;
}

/**
 * In milliseconds. During a drag the page reads its messages about once a frame, so a worker that did one job per
 * message could never get ahead. A longer batch would hold up a request for another δ.
 */
const BATCH_TIME = 20;

export function runnerOf(
  perform: (name: JobName, task: SolverlessTask, input: unknown) => unknown,
): Omit<JobRunner, 'hold'> {
  const risks: Setup['risk'][] = [];
  const run: JobRunner['run'] = async (name, rest, slot, input, onProgress) => {
    const setup = { ...rest, risk: risks[slot] };
    return perform(name, { setup, model: compile(setup), onProgress }, input);
  };
  return {
    keep: (slot, risk) => void (risks[slot] = risk),
    run,
    async runEach(name, rest, slot, input, deltas) {
      const start = performance.now();
      const outputs = [];
      for (const delta of deltas) {
        outputs.push(await run(name, { ...rest, delta }, slot, input));
        if (performance.now() - start > BATCH_TIME) break;
      }
      return { outputs, duration: performance.now() - start };
    },
  };
}

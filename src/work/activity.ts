// The state of the background work, so that the page can show its progress and cancel it.
import { create } from 'zustand';
import type { MixedProgress } from '../methods/highs.ts';
import type { Setup } from '../setup/setup.ts';
import { failureOf } from './failure.ts';
import type { Failure } from './failure.ts';

interface Activity {
  /** How many computations are under way. */
  running: number;
  /** How many have finished since the page was last idle. */
  finished: number;
  /** Given while a MILP runs. */
  search?: MixedProgress;
  /** How many workers have been replaced after they stopped. */
  restarts: number;
  /** Why a job gave no result. */
  failure?: Failure;
  /** Raising this runs everything again. */
  attempt: number;
}

export const useActivity = create<Activity>(() => ({
  running: 0,
  finished: 0,
  restarts: 0,
  attempt: 0,
}));

/** The reason for aborting work that is no longer wanted. Without one, each abort would record a stack trace. */
export const SUPERSEDED = new Error('The job is no longer wanted.');

const controllers = new Set<AbortController>();

/** Counts a computation as running until it ends or is aborted. */
export function track(controller: AbortController, work: Promise<void>): void {
  const leave = (done: number): void => {
    if (!controllers.delete(controller)) return;
    useActivity.setState(({ finished }) => ({
      running: controllers.size,
      finished: controllers.size > 0 ? finished + done : 0,
    }));
  };
  controllers.add(controller);
  useActivity.setState({ running: controllers.size });
  controller.signal.addEventListener('abort', () => leave(0));
  void work.then(() => leave(1));
}

export const isIdle = (): boolean => controllers.size === 0;

/** The slow views start this soon after a change, in milliseconds, so a page that is still idle then has finished. */
const REST = 320;

/** Resolves once the page has had time to start its work and has none left, or once the signal is aborted. */
export async function untilAtRest(signal: AbortSignal): Promise<void> {
  do await new Promise((resolve) => setTimeout(resolve, REST));
  while (!isIdle() && !signal.aborted);
}

export function cancelAll(): void {
  for (const controller of controllers) controller.abort();
}

export const runAgain = (): void =>
  useActivity.setState(({ attempt }) => ({ attempt: attempt + 1, failure: undefined, restarts: 0 }));
export const countRestart = (): void => useActivity.setState(({ restarts }) => ({ restarts: restarts + 1 }));
export const reportSearch = (search?: MixedProgress): void => useActivity.setState({ search });

const reported = new WeakSet<object>();

/** Shows an error unless it has been shown already. The innermost handler reports first, and knows the job's name. */
export function reportFailure(error: unknown, job: string, setup?: Setup): void {
  if (reported.has(Object(error))) return;
  reported.add(Object(error));
  useActivity.setState({ failure: failureOf(error, job, setup) });
}

let announce: () => void;
/** Resolves once a plot is on screen. What is not needed for it loads afterwards. */
export const firstAnswer = new Promise<void>((resolve) => (announce = resolve));
export const announceAnswer = (): void => announce();

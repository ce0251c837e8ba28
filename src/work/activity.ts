// What the background work is doing, for the person to see and to stop.
import { create } from 'zustand';
import type { MixedProgress } from '../methods/highs.ts';

interface Activity {
  /** Computations under way, and those finished since there were none. */
  running: number;
  finished: number;
  /** Given while a MILP runs. */
  search?: MixedProgress;
  /** How many workers have been replaced after a failure. */
  restarts: number;
  /** Why a job failed on its second worker too. */
  failure?: string;
  /** Raising this runs everything again. */
  attempt: number;
}

export const useActivity = create<Activity>(() => ({
  running: 0,
  finished: 0,
  restarts: 0,
  attempt: 0,
}));

const controllers = new Set<AbortController>();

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

export function cancelAll(): void {
  for (const controller of controllers) controller.abort();
}

export const runAgain = (): void =>
  useActivity.setState(({ attempt }) => ({ attempt: attempt + 1, failure: undefined, restarts: 0 }));
export const countRestart = (): void => useActivity.setState(({ restarts }) => ({ restarts: restarts + 1 }));
export const reportSearch = (search?: MixedProgress): void => useActivity.setState({ search });
export const reportFailure = (failure: string): void => useActivity.setState({ failure });

let announce: () => void;
/** Resolves once a plot is on screen. What is not needed for it loads afterwards. */
export const firstAnswer = new Promise<void>((resolve) => (announce = resolve));
export const announceAnswer = (): void => announce();

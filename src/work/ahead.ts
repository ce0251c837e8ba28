// The jobs that follow δ keep their latest results, and solve the slider's next stops while their lane has nothing else
// to do. A step to such a stop is then a look-up. A result is what the job gives for its key, however it was reached.
import QuickLRU from 'quick-lru';
import { useEffect, useEffectEvent } from 'react';
import { create } from 'zustand';
import type { JobInput, JobName, JobOutput } from '../jobs/index.ts';
import type { Setup } from '../setup/setup.ts';
import { keyOf } from './hooks.ts';
import type { Dependency } from './hooks.ts';
import type { Lane } from './lanes.ts';

/** The setup that the slider has made, and the values that δ is likely to take next, the likeliest first. */
export const useNextStops = create<{ from?: Setup; deltas: number[] }>(() => ({ deltas: [] }));

/** QuickLRU keeps between this many results and twice as many. */
const KEPT = 8;
/** A job that takes more milliseconds than this is not run ahead, since a wrong guess would hold up the lane as long. */
const SLOWEST_AHEAD = 400;

export class KeptJob<Name extends JobName> {
  private readonly results = new QuickLRU<string, JobOutput<Name>>({ maxSize: KEPT });
  /** The run that is ahead of the slider. A request for the same key waits for it. */
  private ahead?: { key: string; done: Promise<unknown> };
  /** The latest request. Guesses start as soon as it is answered, while the page draws the answer. */
  private asked?: Promise<unknown>;
  private lastDuration = 0;

  constructor(
    private readonly name: Name,
    private readonly lane: Lane,
    private readonly on: Dependency[],
  ) {}

  keyOf(setup: Setup, input: JobInput<Name>): string {
    return keyOf(setup, this.on, input);
  }

  known(setup: Setup, input: JobInput<Name>): JobOutput<Name> | undefined {
    return this.results.get(this.keyOf(setup, input));
  }

  run(setup: Setup, input: JobInput<Name>, signal: AbortSignal): Promise<JobOutput<Name>> {
    const result = this.answer(setup, input, signal);
    this.asked = result.catch(() => undefined);
    return result;
  }

  private async answer(setup: Setup, input: JobInput<Name>, signal: AbortSignal): Promise<JobOutput<Name>> {
    const key = this.keyOf(setup, input);
    if (this.ahead?.key === key) await this.ahead.done;
    return this.results.get(key) ?? this.keep(key, this.lane.run(this.name, setup, input, signal, true));
  }

  /** Solves each δ in turn, and gives up as soon as the lane is wanted. */
  async runAhead(setup: Setup, input: JobInput<Name>, deltas: number[], signal: AbortSignal): Promise<void> {
    await Promise.all([this.asked, this.ahead?.done]);
    for (const delta of deltas) {
      const next = { ...setup, delta };
      const key = this.keyOf(next, input);
      if (this.results.get(key)) continue;
      if (signal.aborted || !this.lane.idle || this.lastDuration > SLOWEST_AHEAD) return;
      // A failure is passed over here. It is met again, and reported, if this δ is asked for.
      const done = this.keep(key, this.lane.runSpare(this.name, next, input)).catch(() => undefined);
      this.ahead = { key, done };
      if (!(await done)) return;
    }
  }

  private async keep(key: string, work: Promise<JobOutput<Name>>): Promise<JobOutput<Name>> {
    const start = performance.now();
    const result = await work;
    this.lastDuration = performance.now() - start;
    this.results.set(key, result);
    return result;
  }
}

/** Runs a job at the slider's next stops, once it has answered for the setup itself. Call it after the request. */
export function useAhead<Name extends JobName>(job: KeptJob<Name>, setup: Setup, input: JobInput<Name>): void {
  const start = useEffectEvent((signal: AbortSignal): void => {
    const { from, deltas } = useNextStops.getState();
    if (from === setup) void job.runAhead(setup, input, deltas, signal);
  });
  const key = job.keyOf(setup, input);
  useEffect(() => {
    const controller = new AbortController();
    start(controller.signal);
    return () => controller.abort();
  }, [key]);
}

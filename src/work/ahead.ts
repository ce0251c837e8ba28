// The jobs that follow δ keep their results, and solve stops of the slider before they are asked for: the likely next
// ones during a drag, and the others, nearest first, while the page is at rest. A step to such a stop is then a look-up.
// A result is what the job gives for its key, however it was reached.
import QuickLRU from 'quick-lru';
import { useEffect, useEffectEvent } from 'react';
import { create } from 'zustand';
import type { JobInput, JobName, JobOutput } from '../jobs/index.ts';
import type { Setup } from '../setup/setup.ts';
import { SUPERSEDED, isIdle, untilAtRest } from './activity.ts';
import { keyOf } from './hooks.ts';
import type { Dependency } from './hooks.ts';
import type { Lane } from './lanes.ts';

interface Stops {
  /** Every δ at which the slider can stop. There are none while no slider is on screen. */
  all: number[];
  /** The setup that the slider has just made. */
  from?: Setup;
  /** The values that δ is likely to take after that one, the likeliest first. */
  likely: number[];
}

export const useStops = create<Stops>(() => ({ all: [], likely: [] }));

/** QuickLRU keeps between this many results and twice as many. The slider usually has 221 stops. */
const KEPT = 224;
/** How many milliseconds of a worker's time one rest may take, so that an open page does not drain a battery. */
const BUDGET_AT_REST = 2500;
/** A job that takes more milliseconds than this is not run ahead, since a wrong guess would hold up the lane as long. */
const SLOWEST_AHEAD = 400;

export class KeptJob<Name extends JobName> {
  private readonly results = new QuickLRU<string, JobOutput<Name>>({ maxSize: KEPT });
  /** The run that is ahead of the slider. A request for the same key waits for it. */
  private ahead?: { key: string; done: Promise<unknown> };
  /** The latest request. Guesses start as soon as it is answered, while the page draws the answer. */
  private asked?: Promise<unknown>;
  /** How long the job took last. The first run is not counted, since it also starts the worker. */
  private lastDuration?: number;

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
    await this.asked;
    for (const delta of deltas) if ((await this.solveSpare({ ...setup, delta }, input, signal)) === undefined) return;
  }

  /** The same for the stops nearest to the setup's δ, within a budget, and only while the page has nothing else to do. */
  async runAtRest(setup: Setup, input: JobInput<Name>, stops: number[], signal: AbortSignal): Promise<void> {
    const distance = (delta: number): number => Math.abs(Math.log(delta / setup.delta));
    let spent = 0;
    for (const delta of stops.toSorted((a, b) => distance(a) - distance(b)).slice(0, KEPT)) {
      if (!isIdle()) await untilAtRest(signal);
      spent += (await this.solveSpare({ ...setup, delta }, input, signal)) ?? Infinity;
      if (spent > BUDGET_AT_REST) return;
    }
  }

  /** Makes sure of one result, and says how many milliseconds that took. It says nothing if running ahead should end. */
  private async solveSpare(setup: Setup, input: JobInput<Name>, signal: AbortSignal): Promise<number | undefined> {
    // The two sides of a comparison take turns.
    while (this.ahead) await this.ahead.done;
    const key = this.keyOf(setup, input);
    if (this.results.has(key)) return 0;
    if (signal.aborted || !this.lane.idle || (this.lastDuration ?? 0) > SLOWEST_AHEAD) return undefined;
    // A failure is passed over here. It is met again, and reported, if this δ is asked for.
    const done = this.keep(key, this.lane.runSpare(this.name, setup, input))
      .catch(() => undefined)
      .finally(() => (this.ahead = undefined));
    this.ahead = { key, done };
    return (await done) && this.lastDuration;
  }

  private async keep(key: string, work: Promise<JobOutput<Name>>): Promise<JobOutput<Name>> {
    const start = performance.now();
    const result = await work;
    this.lastDuration = this.lastDuration === undefined ? 0 : performance.now() - start;
    this.results.set(key, result);
    return result;
  }
}

/** Runs a job at other stops of the slider, once it has answered for the setup itself. Call it after the request. */
export function useAhead<Name extends JobName>(job: KeptJob<Name>, setup: Setup, input: JobInput<Name>): void {
  const start = useEffectEvent(async (signal: AbortSignal): Promise<void> => {
    const { from, likely } = useStops.getState();
    if (from === setup) await job.runAhead(setup, input, likely, signal);
    await untilAtRest(signal);
    if (!signal.aborted) await job.runAtRest(setup, input, useStops.getState().all, signal);
  });
  const key = job.keyOf(setup, input);
  useEffect(() => {
    const controller = new AbortController();
    void start(controller.signal);
    return () => controller.abort(SUPERSEDED);
  }, [key]);
}

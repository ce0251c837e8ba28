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
const BUDGET = 2500;
/** A job that takes more milliseconds than this is not run ahead, since a wrong guess would hold up the lane as long. */
const SLOWEST_AHEAD = 400;
/** This much of a first run may have gone into starting the worker and HiGHS. */
const START_UP = 1000;

interface Stop {
  delta: number;
  key: string;
}

export class KeptJob<Name extends JobName> {
  private readonly results = new QuickLRU<string, JobOutput<Name>>({ maxSize: KEPT });
  /** The run that is ahead of the slider. A request waits for it, since it may bring the answer. */
  private ahead?: Promise<number>;
  /** The latest request. Guesses start as soon as it is answered, while the page draws the answer. */
  private asked?: Promise<unknown>;
  private lastDuration?: number;
  /** The last setup, without its δ, for which work ahead failed. That costs a worker, so it is not tried at each rest. */
  private failedFor?: string;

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
    if (!this.results.has(key)) await this.ahead;
    const known = this.results.get(key);
    if (known) return known;
    const start = performance.now();
    const result = await this.lane.run(this.name, setup, input, signal, true);
    this.lastDuration = performance.now() - start - (this.lastDuration === undefined ? START_UP : 0);
    this.results.set(key, result);
    return result;
  }

  /** Solves each δ in turn. It gives up as soon as the lane is wanted. With `atRest`, all other work goes first. */
  async runAhead(
    setup: Setup,
    input: JobInput<Name>,
    deltas: number[],
    signal: AbortSignal,
    atRest = false,
  ): Promise<void> {
    await this.asked;
    const withoutDelta = this.keyOf({ ...setup, delta: 0 }, input);
    if (atRest && this.failedFor === withoutDelta) return;
    let stops = deltas.map((delta) => ({ delta, key: this.keyOf({ ...setup, delta }, input) }));
    for (let spent = 0; spent < BUDGET;) {
      if (atRest && !isIdle()) await untilAtRest(signal);
      // In a comparison, the other side may be running ahead.
      while (this.ahead) await this.ahead;
      stops = stops.filter(({ key }) => !this.results.has(key));
      if (stops.length === 0 || signal.aborted || !this.lane.idle || (this.lastDuration ?? 0) > SLOWEST_AHEAD) return;
      this.ahead = this.solveSome(setup, input, stops).finally(() => (this.ahead = undefined));
      spent += await this.ahead;
      if (spent === Infinity) this.failedFor = withoutDelta;
    }
  }

  /** Keeps the results of the first few stops, and says how many milliseconds they took, or ∞ if they failed. */
  private async solveSome(setup: Setup, input: JobInput<Name>, stops: Stop[]): Promise<number> {
    try {
      const deltas = stops.map(({ delta }) => delta);
      const { outputs, duration } = await this.lane.runSpare(this.name, setup, input, deltas);
      outputs.forEach((output, i) => this.results.set(stops[i].key, output));
      this.lastDuration = duration / outputs.length;
      return duration;
    } catch {
      // A failure only ends the guessing. It is met again, and reported, if that δ is asked for. The worker has been
      // stopped, and its successor starts now so that the next request need not wait for it.
      this.lane.start();
      return Infinity;
    }
  }
}

const nearestFirst = (stops: number[], delta: number): number[] =>
  stops.toSorted((a, b) => Math.abs(Math.log(a / delta)) - Math.abs(Math.log(b / delta)));

/** Runs a job at other stops of the slider, once it has answered for the setup itself. Call it after the request. */
export function useAhead<Name extends JobName>(job: KeptJob<Name>, setup: Setup, input: JobInput<Name>): void {
  const start = useEffectEvent(async (signal: AbortSignal): Promise<void> => {
    const { from, likely } = useStops.getState();
    if (from === setup) await job.runAhead(setup, input, likely, signal);
    await untilAtRest(signal);
    if (signal.aborted) return;
    const stops = nearestFirst(useStops.getState().all, setup.delta).slice(0, KEPT);
    await job.runAhead(setup, input, stops, signal, true);
  });
  const key = job.keyOf(setup, input);
  useEffect(() => {
    const controller = new AbortController();
    void start(controller.signal);
    return () => controller.abort(SUPERSEDED);
  }, [key]);
}

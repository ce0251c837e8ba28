// Results of background work as React state. An old result stays up, marked stale, until a newer one arrives.
import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { useDebouncedCallback } from 'use-debounce';
import type { JobInput, JobName, JobOutput } from '../jobs/index.ts';
import { paperFormOf, sizesOf } from '../setup/problem.ts';
import { samplingOf } from '../setup/setup.ts';
import type { Setup } from '../setup/setup.ts';
import { SUPERSEDED, reportFailure, track, useActivity } from './activity.ts';
import type { Lane } from './lanes.ts';

export interface Loaded<T> {
  value?: T;
  /** What the value was computed for. */
  setup?: Setup;
  /** Whether the value is missing, or was computed for an earlier key. */
  stale: boolean;
  /** Whether more is on its way. */
  busy: boolean;
}

const ids = new WeakMap<object, number>();
let lastId = 0;

/** Edits keep the parts they do not touch, so identity stands in for comparing a million rows. */
function idOf(part: object): number {
  if (!ids.has(part)) ids.set(part, ++lastId);
  return ids.get(part) as number;
}

/** `count` covers all that decides a draw. The Poisson limit reads only `discard` of that. */
export type Dependency = 'delta' | 'margin' | 'probe' | 'count' | 'discard' | 'timeLimit';

/**
 * A cache key for a computation. It covers the problem, the law, the seed, the settings in `on`, and the job's input.
 */
export function keyOf(setup: Setup, on: Dependency[], input?: unknown): string {
  const { seed, growing, count, failureProbability, discard, extrapolate } = samplingOf(setup);
  const parts = { ...setup, count: [count, failureProbability, growing, discard, extrapolate], discard };
  return JSON.stringify([idOf(setup.problem), idOf(setup.risk), seed, on.map((name) => parts[name]), input]);
}

/**
 * A setup's shape is its dimensions, form and kind of law. Results for one shape cannot be drawn on another, even as stale.
 */
const shapeOf = ({ problem, risk }: Setup): string =>
  JSON.stringify([sizesOf(problem), !paperFormOf(problem), risk.law]);

export const isSameShape = (a: Setup, b: Setup): boolean => shapeOf(a) === shapeOf(b);

/** Drops a value that was computed for another shape than this setup's. */
export const ifSameShape = <T>(loaded: Loaded<T>, setup: Setup): Loaded<T> =>
  loaded.setup && !isSameShape(loaded.setup, setup) ? { stale: true, busy: loaded.busy } : loaded;

type Producer<T> = (emit: (value: T) => void, signal: AbortSignal) => Promise<void>;

interface StreamOptions<T> {
  /** A final value that is known beforehand. It is returned in the same render, and nothing runs. */
  known?: T;
  /** Set for work that nothing on screen waits for, which therefore shows no progress. */
  silent?: boolean;
}

/**
 * Runs `produce` whenever the key changes, and returns the last value that it emitted. A null key runs nothing. A
 * superseded run may still emit, and is shown as stale unless a later run has emitted already.
 */
export function useStream<T>(
  key: string | null,
  setup: Setup,
  produce: Producer<T>,
  { known, silent }: StreamOptions<T> = {},
): Loaded<T> {
  const [latest, setLatest] = useState<{ key: string; setup: Setup; value: T; runId: number }>();
  const [endedKey, setEndedKey] = useState<string>();
  const lastRunId = useRef(0);
  const attempt = useActivity((activity) => activity.attempt);
  const start = useEffectEvent((started: string, controller: AbortController): void => {
    const runId = ++lastRunId.current;
    const emit = (value: T): void =>
      setLatest((last) => (last && last.runId > runId ? last : { key: started, setup, value, runId }));
    const end = (): void => setEndedKey((last) => (runId === lastRunId.current ? started : last));
    const fail = (error: unknown): void => {
      if (!controller.signal.aborted) reportFailure(error, 'the page', setup);
    };
    if (known !== undefined) {
      emit(known);
      return end();
    }
    const work = produce(emit, controller.signal).catch(fail).then(end);
    if (!silent) track(controller, work);
  });
  useEffect(() => {
    if (key === null) return;
    const controller = new AbortController();
    start(key, controller);
    return () => controller.abort(SUPERSEDED);
  }, [key, attempt]);
  if (key === null) return { stale: false, busy: false };
  if (known !== undefined) return { value: known, setup, stale: false, busy: false };
  return { value: latest?.value, setup: latest?.setup, stale: latest?.key !== key, busy: endedKey !== key };
}

interface JobOptions {
  lane: Lane;
  on: Dependency[];
  /** If false, the job is not run. */
  when?: boolean;
}

/** The result of one job, which runs again whenever its input or the parts of the setup that it reads change. */
export function useJob<Name extends JobName>(
  name: Name,
  setup: Setup,
  input: JobInput<Name>,
  { lane, on, when = true }: JobOptions,
): Loaded<JobOutput<Name>> {
  const key = when ? keyOf(setup, on, [name, input]) : null;
  return ifSameShape(
    useStream<JobOutput<Name>>(key, setup, async (emit, signal) =>
      emit(await lane.run(name, setup, input, signal, true)),
    ),
    setup,
  );
}

/** Follows a value once it has been unchanged for `wait` ms, and every `maxWait` ms while it keeps changing. */
export function useDebouncedValue<T>(value: T, wait = 150, maxWait = 1000): T {
  const [debounced, setDebounced] = useState(value);
  // The library's `useDebounce` starts its timer during render, so a render that React discards would count.
  const follow = useDebouncedCallback(setDebounced, wait, { maxWait });
  useEffect(() => void follow(value), [value, follow]);
  return debounced;
}

/** True once a condition has held for a while, so that what passes in a moment does not flicker. */
export function useLasting(holds: boolean, milliseconds = 350): boolean {
  const [lasted, setLasted] = useState(false);
  useEffect(() => {
    if (!holds) return;
    const timer = setTimeout(() => setLasted(true), milliseconds);
    return () => {
      clearTimeout(timer);
      setLasted(false);
    };
  }, [holds, milliseconds]);
  return holds && lasted;
}

// The page's handle on one worker: it runs jobs there, sends each law only once, and notices if the worker dies.
import { proxy, wrap } from 'comlink';
import type { Remote } from 'comlink';
import { canBeSampled } from '../laws/index.ts';
import type { MixedProgress } from '../methods/highs.ts';
import type { JobName } from '../jobs/index.ts';
import type { JobRunner, Outputs } from '../jobs/runner.ts';
import type { Setup } from '../setup/setup.ts';
import { reportSearch } from './activity.ts';
import { WorkerStopped } from './failure.ts';
import { released } from './liveness.ts';

/** How many laws a worker keeps, which is enough for both sides of a comparison. */
const LAW_SLOTS = 3;

export class Bridge {
  private readonly remote: Remote<JobRunner>;
  private readonly risks: Setup['risk'][] = [];
  private nextSlot = 0;
  private abandon?: (cause: Error) => void;
  alive = true;

  /** `onIdleDeath` hears of a death that no running job would report. */
  constructor(
    private readonly worker: Worker,
    private readonly onIdleDeath: () => void,
  ) {
    this.remote = wrap(worker);
    this.worker.addEventListener('error', ({ message }) =>
      // The event has a message if the worker threw, and none if its script did not arrive.
      this.die(new WorkerStopped(message ?? 'A background worker could not be loaded. Check the connection.')),
    );
    // No event reports a killed worker. It holds a Web Lock while it lives, so the lock's release reveals its death.
    const lock = `tailbound-${Math.random()}`;
    void this.remote
      .hold(lock)
      .then((held) => (held ? released(lock).then(() => this.die(new WorkerStopped())) : undefined));
  }

  run(name: JobName, { risk, ...setup }: Setup, input: unknown): Promise<unknown> {
    // On observed rows the exact method solves a MILP, which is slow enough to report its progress.
    const searching = name === 'snapshot' && !canBeSampled(risk);
    const onProgress = searching
      ? proxy((progress: MixedProgress) => this.abandon && reportSearch(progress))
      : undefined;
    return this.whileAlive(
      this.remote.run(name, { ...setup, view: undefined }, this.slotOf(risk), input, onProgress),
    ).finally(() => searching && reportSearch());
  }

  runEach(name: JobName, { risk, ...setup }: Setup, input: unknown, deltas: number[]): Promise<Outputs> {
    return this.whileAlive(this.remote.runEach(name, { ...setup, view: undefined }, this.slotOf(risk), input, deltas));
  }

  terminate(cause = new Error('The job was cancelled.')): void {
    this.alive = false;
    this.worker.terminate();
    this.abandon?.(cause);
  }

  /** Where the worker keeps this law, which is sent first if need be. */
  private slotOf(risk: Setup['risk']): number {
    if (this.risks.includes(risk)) return this.risks.indexOf(risk);
    const slot = this.nextSlot++ % LAW_SLOTS;
    // If a law does not arrive, as when it is too large to copy, no job may run on the one that the slot held before.
    this.remote.keep(slot, (this.risks[slot] = risk)).catch((error: Error) => this.die(error));
    return slot;
  }

  /** After `terminate` a comlink promise never settles, so it is rejected here. */
  private whileAlive<T>(call: Promise<T>): Promise<T> {
    return new Promise<T>((resolve, reject) => {
      this.abandon = reject;
      call.then(resolve, reject);
    }).finally(() => (this.abandon = undefined));
  }

  private die(cause: Error): void {
    if (!this.alive) return;
    // A worker that was started early and has had no job is not missed.
    if (!this.abandon && this.risks.length > 0) this.onIdleDeath();
    this.terminate(cause);
  }
}

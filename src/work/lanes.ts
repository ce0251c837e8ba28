// A lane is a queue of jobs in front of a fixed number of workers. The jobs that follow a drag have lanes of their own,
// so that slow views never hold them up.
import EngineWorker from '../../workers/engine.ts?worker';
import OverviewWorker from '../../workers/overview.ts?worker';
import { clamp, range } from '../numerics/vectors.ts';
import type { JobInput, JobName, JobOutput } from '../jobs/index.ts';
import type { Outputs } from '../jobs/runner.ts';
import type { Setup } from '../setup/setup.ts';
import { SUPERSEDED, countRestart, reportFailure } from './activity.ts';
import { Bridge } from './bridge.ts';
import { WorkerStopped } from './failure.ts';

/** The place of one worker. The worker starts on first use, and is replaced if it has stopped. */
interface WorkerSlot {
  bridge?: Bridge;
}

export class Lane {
  private readonly free: WorkerSlot[];
  private readonly waiting: ((slot: WorkerSlot) => void)[] = [];

  /**
   * A running job can be stopped only by terminating its worker, and a new one takes a few tenths of a second to start.
   * So a cancelled job first gets `grace` milliseconds to finish.
   */
  constructor(
    readonly size: number,
    private readonly grace: number,
    /** False if the jobs also read a table. The setup's link would then not reproduce a failure, and is not offered. */
    private readonly setupIsWholeInput = true,
    private readonly LaneWorker = EngineWorker,
  ) {
    this.free = range(size).map(() => ({}));
  }

  get idle(): boolean {
    return this.free.length === this.size;
  }

  /**
   * Runs a job, and retries it once if its worker dies. An `urgent` job goes to the front of the queue. A job that is
   * cancelled while it runs may still resolve, because during a drag a late answer is better than none.
   */
  async run<Name extends JobName>(
    name: Name,
    setup: Setup,
    input: JobInput<Name>,
    signal: AbortSignal,
    urgent = false,
  ): Promise<JobOutput<Name>> {
    const slot = await this.acquire(signal, urgent);
    const attempt = (): Promise<JobOutput<Name>> =>
      this.runOn(slot, signal, (bridge) => bridge.run(name, setup, input) as Promise<JobOutput<Name>>);
    try {
      return await attempt().catch(async (error: unknown) => {
        signal.throwIfAborted();
        if (!(error instanceof WorkerStopped)) throw error;
        const output = await attempt();
        countRestart();
        return output;
      });
    } catch (error) {
      if (!signal.aborted) reportFailure(error, name, this.setupIsWholeInput ? setup : undefined);
      throw error;
    } finally {
      this.release(slot);
    }
  }

  /**
   * Runs a job at the first few of some δ that nobody has asked for yet, in an idle lane. It counts as cancelled from
   * the start, so it has only the grace period. It is not retried, and its failure is not shown.
   */
  async runSpare<Name extends JobName>(
    name: Name,
    setup: Setup,
    input: JobInput<Name>,
    deltas: number[],
  ): Promise<Outputs<JobOutput<Name>>> {
    const slot = this.free.pop();
    if (!slot) throw new Error('The lane is not idle.');
    const controller = new AbortController();
    const output = this.runOn(slot, controller.signal, (bridge) => bridge.runEach(name, setup, input, deltas));
    controller.abort(SUPERSEDED);
    return output.finally(() => this.release(slot)) as Promise<Outputs<JobOutput<Name>>>;
  }

  /** Starts the workers ahead of their first job. */
  start(): void {
    for (const slot of this.free) this.bridgeOf(slot);
  }

  /** Ends the idle workers, to free their memory. The next job starts a new one. */
  stop(): void {
    for (const slot of this.free) slot.bridge?.terminate();
  }

  private bridgeOf(slot: WorkerSlot): Bridge {
    return slot.bridge?.alive ? slot.bridge : (slot.bridge = new Bridge(new this.LaneWorker(), countRestart));
  }

  private release(slot: WorkerSlot): void {
    const next = this.waiting.shift();
    if (next) next(slot);
    else this.free.push(slot);
  }

  private acquire(signal: AbortSignal, urgent: boolean): Promise<WorkerSlot> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const slot = this.free.pop();
      if (slot) return resolve(slot);
      const leave = (): void => {
        this.waiting.splice(this.waiting.indexOf(enter), 1);
        reject(signal.reason);
      };
      const enter = (given: WorkerSlot): void => {
        signal.removeEventListener('abort', leave);
        resolve(given);
      };
      signal.addEventListener('abort', leave);
      this.waiting[urgent ? 'unshift' : 'push'](enter);
    });
  }

  private async runOn<T>(slot: WorkerSlot, signal: AbortSignal, job: (bridge: Bridge) => Promise<T>): Promise<T> {
    signal.throwIfAborted();
    const bridge = this.bridgeOf(slot);
    let timer: ReturnType<typeof setTimeout> | undefined;
    const terminateAfterGrace = (): void => void (timer = setTimeout(() => bridge.terminate(), this.grace));
    signal.addEventListener('abort', terminateAfterGrace);
    try {
      return await job(bridge);
    } catch (error) {
      bridge.terminate();
      throw error;
    } finally {
      clearTimeout(timer);
      signal.removeEventListener('abort', terminateAfterGrace);
    }
  }
}

/** For the quick snapshot, which follows every change of the setup. */
export const quickLane = new Lane(1, 1500);
/** For the scenario draw that is on screen. */
export const drawLane = new Lane(1, 1500);
/** For the two sides of the Overview. They run only `planarSweep` and `planarPaths`. */
export const lightLane = new Lane(1, 1500, true, OverviewWorker);
export const heavyLane = new Lane(1, 1500, true, OverviewWorker);
/** For slow work, such as sweeps and replications. */
export const pool = new Lane(clamp(navigator.hardwareConcurrency || 2, 1, 4), 600);

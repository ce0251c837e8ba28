// One bridge owns one worker.
import { proxy, wrap } from 'comlink';
import type { Remote } from 'comlink';
import EngineWorker from '../../workers/engine.ts?worker';
import { definitionOf } from '../laws/index.ts';
import type { MixedProgress } from '../methods/highs.ts';
import type { JobName, Workshop } from '../pictures/jobs.ts';
import type { Setup } from '../setup/setup.ts';
import { reportSearch } from './activity.ts';
import { released } from './lifeline.ts';

/** Enough for both sides of a comparison. */
const LAW_SLOTS = 3;

export class Bridge {
  private readonly worker = new EngineWorker();
  private readonly remote: Remote<Workshop> = wrap(this.worker);
  private readonly risks: Setup['risk'][] = [];
  private nextSlot = 0;
  private abandon?: (cause: Error) => void;
  alive = true;

  /** `onIdleDeath` hears of a death that no running job would report. */
  constructor(private readonly onIdleDeath: () => void) {
    this.worker.addEventListener('error', () => this.die('A background worker failed.'));
    const lock = `tailbound-${Math.random()}`;
    void this.remote
      .hold(lock)
      .then((held) => (held ? released(lock).then(() => this.die('A background worker stopped.')) : undefined));
  }

  run(name: JobName, { risk, ...setup }: Setup, input: unknown): Promise<unknown> {
    let slot = this.risks.indexOf(risk);
    if (slot < 0) {
      slot = this.nextSlot++ % LAW_SLOTS;
      void this.remote.keep(slot, (this.risks[slot] = risk));
    }
    const searching = name === 'snapshot' && definitionOf(risk).regime === 'empirical';
    // After `terminate` a comlink promise never settles, so it is rejected here.
    return new Promise((resolve, reject) => {
      this.abandon = reject;
      this.remote
        .run(
          name,
          { ...setup, view: undefined },
          slot,
          input,
          searching ? proxy((progress: MixedProgress) => this.abandon && reportSearch(progress)) : undefined,
        )
        .then(resolve, reject);
    }).finally(() => {
      this.abandon = undefined;
      if (searching) reportSearch();
    });
  }

  terminate(cause = 'The job was cancelled.'): void {
    this.alive = false;
    this.worker.terminate();
    this.abandon?.(new Error(cause));
  }

  private die(cause: string): void {
    if (!this.alive) return;
    if (!this.abandon) this.onIdleDeath();
    this.terminate(cause);
  }
}

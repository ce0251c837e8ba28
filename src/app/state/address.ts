// The address bar always holds the current setup, and a link pasted into it is opened.
import { fragmentOf, openLink } from '../../setup/link.ts';
import type { Setup } from '../../setup/setup.ts';
import { alertAbout } from './messages.ts';
import { currentSetup, open, useStore } from './store.ts';

/** Safari refuses more than 100 changes of address in 30 seconds. */
const WRITE_EVERY = 330;
const REST = 60;
/** Browsers cut addresses at about two million characters. */
const MOST_NUMBERS = 60_000;

function countLeaves(value: unknown, room: number): number {
  if (typeof value !== 'object' || value === null) return 1;
  let count = 0;
  for (const part of Array.isArray(value) ? value : Object.values(value))
    if ((count += countLeaves(part, room - count)) > room) break;
  return count;
}

export const fitsInLink = (setup: Setup): boolean => countLeaves(setup, MOST_NUMBERS) <= MOST_NUMBERS;
export const TOO_LARGE = 'This setup is too large for a link. Save it as a file, or fit a law to its rows.';

let timer: ReturnType<typeof setTimeout> | undefined;
let lastWrite = -Infinity;
let written = '';

function write(): void {
  clearTimeout(timer);
  // A pasted link whose event has yet to arrive must not be overwritten.
  if (location.hash !== written) return;
  lastWrite = performance.now();
  const setup = currentSetup();
  try {
    history.replaceState(null, '', fitsInLink(setup) ? `#${fragmentOf(setup)}` : location.href.split('#')[0]);
    written = location.hash;
  } catch {
    timer = setTimeout(write, 10 * WRITE_EVERY);
  }
}

async function read(): Promise<void> {
  const fragment = (written = location.hash);
  try {
    if (fragment.startsWith('#lesson=')) open((await import('../../lessons/index.ts')).openLessonLink(fragment));
    else if (fragment.length > 1) open(openLink(fragment));
  } catch (error) {
    alertAbout(error);
  }
  write();
}

export async function followAddress(): Promise<void> {
  await read();
  useStore.temporal.getState().clear();
  addEventListener('hashchange', read);
  useStore.subscribe(() => {
    clearTimeout(timer);
    if (performance.now() - lastWrite > WRITE_EVERY) write();
    else timer = setTimeout(write, REST);
  });
}

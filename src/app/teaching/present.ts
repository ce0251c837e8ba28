import { setView } from '../state/store.ts';

/** A browser may refuse full screen, as it does for a link that nobody has clicked in; the mode works without it. */
export function setPresenting(present: boolean): void {
  setView({ present });
  if (present) document.documentElement.requestFullscreen?.().catch(() => undefined);
  else if (document.fullscreenElement) void document.exitFullscreen();
}

import { useCallback, useSyncExternalStore } from 'react';

/** A query is parsed once, since every render of every chart reads it. */
const lists: Record<string, MediaQueryList> = {};
const listOf = (query: string): MediaQueryList => (lists[query] ??= matchMedia(query));

/** Whether a CSS media query holds, now and as it changes. */
export function useMedia(query: string): boolean {
  const subscribe = useCallback(
    (onChange: () => void) => {
      const list = listOf(query);
      list.addEventListener('change', onChange);
      return () => list.removeEventListener('change', onChange);
    },
    [query],
  );
  return useSyncExternalStore(subscribe, () => listOf(query).matches);
}

/** The same breakpoint as in the style sheets; see app/styles/index.css. */
export const usePhone = (): boolean => useMedia('(width < 640px)');

export const prefersStillness = (): boolean => matchMedia('(prefers-reduced-motion: reduce)').matches;

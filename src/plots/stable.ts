// Keeps an object's identity while its contents are the same, so that what depends on it is not redrawn.
import { useState } from 'react';

const haveSameFields = <T extends object>(a: T, b: T): boolean =>
  (Object.keys({ ...a, ...b }) as (keyof T)[]).every((key) => Object.is(a[key], b[key]));

/**
 * Returns the previous object while `next` has the same fields, or while `shouldKeep` says so.
 * State that is set during render makes React call this component again before it renders any child, so no figure is
 * drawn twice. That repeats until the fields agree, so none of them may be an object that each render makes anew.
 */
export function useStable<T extends object>(next: T, shouldKeep?: (previous: T) => boolean): T {
  const [previous, setPrevious] = useState(next);
  if (shouldKeep?.(previous) || haveSameFields(previous, next)) return previous;
  setPrevious(next);
  return next;
}

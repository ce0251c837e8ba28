/** Remembers the results for the most recent keys. */
export function recentResults<T>(capacity: number): (key: string, compute: () => T) => T {
  const kept = new Map<string, T>();
  return (key, compute) => {
    const result = kept.has(key) ? (kept.get(key) as T) : compute();
    kept.delete(key);
    kept.set(key, result);
    if (kept.size > capacity) kept.delete(kept.keys().next().value as string);
    return result;
  };
}

export function once<T>(compute: () => T): () => T {
  let kept: { result: T } | undefined;
  return () => (kept ??= { result: compute() }).result;
}

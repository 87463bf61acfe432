const caches: Map<string, unknown>[] = [];

/** A cache of the most recently used results, so that an edit reuses what it left unchanged in bounded memory. */
export function recentResults<T>(
  capacity: number,
  extraWeight?: (value: T) => number,
): (key: string, compute: () => T) => T {
  let weight = 0;
  let fresh = new Map<string, T>();
  let old = new Map<string, T>();
  caches.push(fresh, old);
  return (key, compute) => {
    const known = fresh.get(key);
    if (known !== undefined) return known;
    const value = old.get(key) ?? compute();
    if (weight >= capacity) {
      weight = 0;
      old.clear();
      [fresh, old] = [old, fresh];
    }
    fresh.set(key, value);
    weight += 1 + (extraWeight?.(value) ?? 0);
    return value;
  };
}

/** For benchmarks, which must time the work and not the cache. */
export function forgetRecentResults(): void {
  for (const cache of caches) cache.clear();
}

/** Computes once for each object, and forgets the result with the object. */
export function perObject<K extends object, T>(compute: (key: K) => T): (key: K) => T {
  const results = new WeakMap<K, T>();
  return (key) => remembered(results, key, () => compute(key));
}

export function remembered<K, T>(
  results: { get(key: K): T | undefined; set(key: K, value: T): unknown },
  key: K,
  compute: () => T,
): T {
  let result = results.get(key);
  if (result === undefined) results.set(key, (result = compute()));
  return result;
}

export function lazy<T>(compute: () => T): () => T {
  let result: { value: T } | undefined;
  return () => (result ??= { value: compute() }).value;
}

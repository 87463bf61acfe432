import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';

/** Uniform on (0, 1). */
export type Random = () => number;

export function seeded(seed: number): Random {
  const generator = xoroshiro128plus(seed);
  // Nearby seeds start out alike.
  generator.jump();
  return () => uniformFloat64(generator) || 0.5;
}

export function shuffled<T extends Float64Array | unknown[]>(items: T, random: Random): T {
  for (let index = items.length - 1; index > 0; index--) {
    const other = Math.floor(random() * (index + 1));
    [items[index], items[other]] = [items[other], items[index]];
  }
  return items;
}

/** One draw from each of `count` equal slices of (0, 1), in random order: a column of a Latin hypercube. */
export function stratified(count: number, random: Random): Float64Array {
  return shuffled(
    new Float64Array(count).map((_, index) => (index + random()) / count),
    random,
  );
}

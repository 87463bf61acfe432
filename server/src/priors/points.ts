import { spaced } from '../numeric/arrays';
import type { Prior } from './prior';

/** At most `count` of some items, evenly spread, with the first and the last. */
export function thinned<T>(items: readonly T[], count: number): T[] {
  if (items.length <= count) return [...items];
  return spaced(0, items.length - 1, Math.max(2, count)).map((place) => items[Math.round(place)]);
}

export function inSupport(prior: Prior, x: number): boolean {
  return Number.isFinite(x) && (prior.massAt(x) > 0 || prior.density(x) > 0 || prior.density(x, -1) > 0);
}

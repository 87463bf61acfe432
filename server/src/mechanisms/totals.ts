import type { Estimate } from '../numeric/summand';
import type { Market } from './market';
import type { Licence } from './mechanism';

export interface Totals {
  readonly revenue: Estimate;
  /** Values less harms. Payments are not counted. */
  readonly welfare: Estimate;
  /** By kind, for one of its bidders: what it pays to keep the good from rivals. */
  readonly blocking: readonly Estimate[];
}

export function addUp(market: Market, licences: readonly Licence[]): Totals {
  const zero = (): { value: number; error: number } => ({ value: 0, error: 0 });
  const add = (total: { value: number; error: number }, weight: number, { value, error }: Estimate): void => {
    total.value += weight * value;
    total.error += Math.abs(weight) * error;
  };
  const [revenue, welfare] = [zero(), zero()];
  const blocking = market.kinds.map(zero);
  market.kinds.forEach(({ members, edges }, kind) => {
    const licence = licences[kind];
    add(revenue, members.length, licence.payment);
    add(welfare, members.length, licence.value);
    edges.forEach(({ target, count }, edge) => {
      const pairs = members.length * count;
      add(revenue, pairs, licence.harms[edge].payment);
      add(welfare, -pairs, licence.harms[edge].borne);
      add(blocking[target], pairs / market.kinds[target].members.length, licence.harms[edge].payment);
    });
  });
  return { revenue, welfare, blocking };
}

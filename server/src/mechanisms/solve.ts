import { checkpoint } from '../numeric/checkpoint';
import { incomingLicence } from './incoming-licence';
import { incomingRule } from './incoming-rule';
import type { Kind, Market } from './market';
import type { Licence, Rule } from './mechanism';
import { outgoingLicence, outgoingRule } from './outgoing';
import { addUp, type Totals } from './totals';

export interface Solution extends Totals {
  /** By kind. */
  readonly licences: readonly Licence[];
}

/** Copies are unlimited, so every licence is decided, and solved, on its own. */
export function solveLicence(market: Market, kind: Kind): Licence {
  return market.scenario === 'incoming' ? incomingLicence(market, kind) : outgoingLicence(market, kind);
}

export function solve(market: Market): Solution {
  const licences = market.kinds.map((kind, index) => {
    checkpoint(index / market.kinds.length);
    return solveLicence(market, kind);
  });
  return { licences, ...addUp(market, licences) };
}

export function ruleOf(market: Market): Rule {
  return market.scenario === 'incoming' ? incomingRule(market) : outgoingRule(market);
}

import { expect, it } from 'vitest';
import { parseFromPage } from '../../client/src/preview/messages';

const view = (name, args, overrides = {}) => ({ type: 'view', ticket: 1, view: name, args, overrides });

it.each([
  view('bidder', { bidder: 'A' }, { constructor: 2 }),
  view('whatIf', { round: null, bids: { A: 'absent', 'A -> B': 2 } }),
  { type: 'save', suffix: '-店-density.svg', content: '<svg/>' },
])('passes %j unchanged', (message) => expect(parseFromPage(message)).toEqual(message));

it.each([
  null,
  'ready',
  { type: 'execute', command: 'anything' },
  view('constructor', {}),
  view('bidder', { bidder: 3 }),
  view('overview', {}, { k: '1) bidder X {' }),
  view('overview', {}, { k: Infinity }),
  view('learning', { seed: 1, rounds: 1e12 }),
  { type: 'write', overrides: {}, whatIf: { round: -1, bids: {} } },
  { type: 'write', overrides: {}, whatIf: { round: 0, bids: {} }, uri: 'file:///other' },
  { type: 'revealLine', line: 0, column: 1 },
  { type: 'save', suffix: '/../../a.svg', content: '' },
  { type: 'save', suffix: '-a.sh', content: '' },
])('drops %j', (message) => expect(parseFromPage(message)).toBeUndefined());

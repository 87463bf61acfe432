// The formatter's properties are tested on mutated specs in test/fuzz/text.test.ts.
import { expect, test } from 'vitest';
import { format } from '../../grammar/format';
import { parse } from '../../grammar/parse';
import { EXAMPLES } from '../fuzz/mutate';

const tidy = (text) => format(parse(text));

test.each(Object.keys(EXAMPLES))('%s is tidy, and comes back from losing its spacing', (name) => {
  const text = EXAMPLES[name];
  expect(tidy(text)).toBe(text);
  const squeezed = text.replace(/ *\/\/.*|"[^"]*"| *([-+*=~,;:(){}[\]<>]+) *|^ +/gm, (all, sign) => sign ?? all.trim());
  expect(tidy(squeezed)).toBe(text);
});

test.each([
  ['Scenario  INCOMING', 'scenario incoming'],
  ['BIDDER Market [ 2 ]{Value~UNIFORM ( 0,1 )}', 'bidder Market[2] { value ~ uniform(0, 1) }'],
  ['externality“A b”←*=2×Value(target)−-1', 'externality "A b" <- * = 2 * value(target) - -1'],
  ['param In=25 %IN[0,2 ^ - 1]#why', 'param In = 25% in [0, 2^-1] #why'],
  ['bids{Absent Absent;A=1}', 'bids { absent Absent; A = 1 }'],
  ['\n\nlet a = 1\n\n\n\nlet b = 2\n\n', 'let a = 1\n\nlet b = 2'],
  [
    'bidder A {\nvalue ~ mixture(\n1: 2, // low\n      // high\n1: 3,\n)\n   }',
    'bidder A {\n  value ~ mixture(\n    1: 2, // low\n    // high\n    1: 3,\n  )\n}',
  ],
])('%j becomes %j', (text, wanted) => expect(tidy(text)).toBe(`${wanted}\n`));

test('line ends are kept, and an empty file stays empty', () => {
  expect(tidy('let a=1\r\nlet b=2')).toBe('let a = 1\r\nlet b = 2\r\n');
  expect(tidy(' \n')).toBe('');
});

test('a broken file is left alone', () => expect(tidy('let a=1\nlet b=(2')).toBeUndefined());

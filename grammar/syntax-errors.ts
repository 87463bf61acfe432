import type { IRecognitionException } from 'chevrotain';
import { insert, problem, type Problem, replace } from './problem';
import type { Phrase } from './split';
import { closest, code, listed } from './suggest';
import * as T from './tokens';
import { is, spanOf, type Token } from './tokens';
import { type Keyword, KEYWORDS } from './tree';

export const MOST_NESTING = 220;

export const EXAMPLES: Record<Keyword | 'field' | 'bid', string> = {
  auction: 'auction "Footfall data"',
  scenario: 'scenario outgoing',
  objective: 'objective revenue',
  method: 'method threshold',
  let: 'let share = 0.1',
  param: 'param share = 0.1 in [0, 1]',
  bidder: 'bidder A { value ~ uniform(0, 10) }',
  externality: 'externality A -> B = 2',
  bids: 'bids "March" { A = 4 }',
  market: 'market cournot(demand: 100)',
  field: 'value ~ uniform(0, 10)',
  bid: 'A = 4',
};

/** What is wrong with a phrase before its grammar is looked at. */
export function lexicalProblem({ tokens, unclosed, depth }: Phrase): Problem | undefined {
  let carets = 0;
  for (const token of tokens) {
    if (token.tokenType === T.Caret) carets++;
    if (token.tokenType === T.OpenQuote)
      return problem('syntax', spanOf(token), 'This text has no closing quote. Add `"` before the end of the line.');
    if (token.tokenType === T.Stray) return problem('syntax', spanOf(token), strayMessage(token.image));
  }
  if (depth > MOST_NESTING || carets > 1000) {
    const what =
      depth > MOST_NESTING ? `nests brackets ${depth} deep, and the limit is ${MOST_NESTING}` : 'has over 1,000 powers';
    return problem('too-large', spanOf(tokens[0]), `This line ${what}. Name its inner parts with \`let\`.`);
  }
  if (!unclosed) return undefined;
  const closer = is(unclosed, T.OpenParen) ? ')' : ']';
  const fixes = [insert(`Add \`${closer}\``, spanOf(tokens[tokens.length - 1]).end, closer)];
  return problem('syntax', spanOf(unclosed), `This ${code(unclosed.image)} is never closed. Add \`${closer}\`.`, {
    fixes,
  });
}

function strayMessage(image: string): string {
  const [character] = image;
  if (/\p{Sc}/u.test(character))
    return `Write amounts without ${code(character)}: every number is in the one unit of money that you choose.`;
  if (/['‘’]/.test(character))
    return 'Names and text take double quotes, as in `"Corner shop"`. Group digits with `_`, as in `1_000`.';
  if (/[²³]/.test(character)) return 'Write a power with `^`, as in `x^2`.';
  const point = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  const shown = /[\p{C}\p{Z}`]/u.test(character) ? `The character ${point}` : code(character);
  return `${shown} has no meaning here. Remove it, or put the name that holds it in double quotes.`;
}

export function unknownStatement(first: Token): Problem {
  const meant = is(first, T.Word) ? closest(first.image, KEYWORDS) : undefined;
  if (is(first, T.CloseBrace, T.OpenBrace))
    return problem(
      'syntax',
      spanOf(first),
      `This ${code(first.image)} belongs to no \`bidder\` or \`bids\` block. Remove it.`,
    );
  const advice = meant ? `Did you mean \`${meant}\`?` : `A line starts with ${listed(KEYWORDS.map(code))}.`;
  const fixes = meant ? [replace(`Change to \`${meant}\``, spanOf(first), meant)] : [];
  return problem('syntax', spanOf(first), `${code(first.image)} does not start a statement. ${advice}`, { fixes });
}

export function parseProblem(
  { token, message: expected }: IRecognitionException,
  { tokens }: Phrase,
  example: string,
): Problem {
  const index = tokens.indexOf(token);
  const like = `A whole one looks like ${code(example)}.`;
  // The end-of-file token has no position, so an unfinished line is marked on its last token.
  if (index < 0)
    return problem(
      'syntax',
      spanOf(tokens[tokens.length - 1]),
      `This line is unfinished: ${expected} should come next. ${like}`,
    );
  const [before, after] = [tokens[index - 1], tokens[index + 1]];
  if (is(token, T.Comma) && is(before, T.Numeral) && is(after, T.Numeral)) {
    const span = spanOf(before, after);
    const readings = [
      `${before.image}.${after.image}`,
      ...(/^\d{3}(\.|$)/.test(after.image) ? [`${before.image}_${after.image}`] : []),
    ];
    const fixes = readings.map((reading) => replace(`Change to \`${reading}\``, span, reading));
    return problem(
      'syntax',
      span,
      `A number takes no decimal comma or thousands comma. Write ${listed(readings.map(code))}.`,
      { fixes },
    );
  }
  if (is(token, T.Equals) && is(before, T.Word) && expected === '`)`') {
    return problem('syntax', spanOf(token), `Name an argument with a colon, as in ${code(`${before.image}: 2`)}.`, {
      fixes: [replace('Change to `:`', spanOf(token), ':')],
    });
  }
  if (is(token, T.Star) && is(before, T.Star)) {
    return problem('syntax', spanOf(before, token), 'Write a power with `^`.', {
      fixes: [replace('Change to `^`', spanOf(before, token), '^')],
    });
  }
  if (is(before, T.Numeral) && is(token, T.Word, T.OpenParen) && spanOf(before).end === token.startOffset) {
    const message = `Write \`*\` to multiply ${code(before.image)} by what follows. Numbers take no units, and names cannot start with a digit.`;
    return problem('syntax', spanOf(before, token), message, {
      fixes: [insert('Insert `*`', token.startOffset, ' * ')],
    });
  }
  const wanted = /^`[)\]]`$/.test(expected) && !is(token, T.Comma) ? `\`,\` or ${expected}` : expected;
  const spaced =
    is(token, T.Word) && is(before, T.Word) && index === 2 ? 'A name with spaces goes in double quotes.' : like;
  return problem('syntax', spanOf(token), `Expected ${wanted}, but found ${code(token.image)}. ${spaced}`);
}

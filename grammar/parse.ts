import { insert, problem, type Problem } from './problem';
import { nameOf, Rules } from './rules';
import { type Chunk, type Phrase, splitStatements } from './split';
import { closest, code } from './suggest';
import { EXAMPLES, lexicalProblem, parseProblem, unknownStatement } from './syntax-errors';
import * as T from './tokens';
import { is, spanOf } from './tokens';
import { asKeyword, type Block, type Header, type Keyword, KEYWORDS, type Statement, type Tree } from './tree';

export const MOST_CHARACTERS = 16_000_000;

const rules = new Rules();

/** Never throws: what does not parse becomes a broken statement and one problem. */
export function parse(text: string): Tree {
  if (text.length > MOST_CHARACTERS) {
    const message = 'This spec is over 16 MB. Use groups and `*` for bidders who are alike, and `empirical` for data.';
    return {
      text,
      statements: [],
      tokens: [],
      comments: [],
      problems: [problem('too-large', { start: 0, end: 1 }, message)],
    };
  }
  const { tokens, comments } = T.tokenize(text);
  const problems: Problem[] = [];
  const statements = splitStatements(tokens).map((chunk) => parseStatement(chunk, problems));
  rules.input = [];
  return { text, statements, tokens, comments, problems };
}

function parsePhrase<Result>(
  phrase: Phrase,
  example: string,
  problems: Problem[],
  rule: () => Result,
): Result | undefined {
  let fault = lexicalProblem(phrase);
  if (!fault) {
    rules.input = phrase.tokens as T.Token[];
    const result = rule();
    const [error] = rules.errors;
    if (!error) return result;
    fault = parseProblem(error, phrase, example);
  }
  problems.push(fault);
  return undefined;
}

function parseHeader(keyword: Keyword): Header {
  const isSetting = keyword === 'scenario' || keyword === 'objective' || keyword === 'method' || keyword === 'market';
  return isSetting ? rules.setting() : rules[keyword]();
}

function parseStatement({ header: phrase, block }: Chunk, problems: Problem[]): Statement {
  const first = phrase.tokens[0] ?? block?.open;
  const last = block
    ? (block.close ?? block.entries.at(-1)?.tokens.at(-1) ?? block.open)
    : phrase.tokens[phrase.tokens.length - 1];
  const place = { span: spanOf(first, last), keywordSpan: spanOf(first) };
  const keyword = asKeyword(T.wordOf(first));
  const broken = (fault?: Problem): Statement => {
    if (fault) problems.push(fault);
    const second = phrase.tokens[1];
    const meant = keyword ?? asKeyword(is(first, T.Word) ? closest(first.image, KEYWORDS) : undefined);
    return {
      type: 'broken',
      keyword: meant,
      name: is(second, T.Word, T.Quoted) ? nameOf(second) : undefined,
      ...place,
    };
  };
  if (!keyword) return broken(unknownStatement(first));
  const header = parsePhrase(phrase, EXAMPLES[keyword], problems, () => parseHeader(keyword));
  if (!header) return broken();
  if (header.type !== 'bidder' && header.type !== 'bids') {
    return block
      ? broken(
          problem(
            'syntax',
            spanOf(block.open),
            `\`${keyword}\` takes no block. Write it like ${code(EXAMPLES[keyword])}.`,
          ),
        )
      : { ...header, ...place };
  }
  if (!block)
    return broken(
      problem(
        'syntax',
        spanOf(last),
        `This line is unfinished: \`{\` should come next. A whole one looks like ${code(EXAMPLES[keyword])}.`,
      ),
    );

  const parseBlock = <Entry>(example: string, rule: (entry: Phrase) => Entry): Block<Entry> => {
    const entries = block.entries.flatMap((entry) => parsePhrase(entry, example, problems, () => rule(entry)) ?? []);
    const complete = entries.length === block.entries.length;
    if (!block.close && complete) {
      problems.push(
        problem('syntax', spanOf(block.open), 'This `{` is never closed. Add `}`.', {
          fixes: [insert('Add `}`', place.span.end, ' }')],
        }),
      );
    }
    return { entries, broken: !complete || !block.close, span: spanOf(block.open, last) };
  };
  if (header.type === 'bidder') return { ...header, ...place, block: parseBlock(EXAMPLES.field, () => rules.field()) };
  const isAbsence = ({ tokens }: Phrase): boolean =>
    T.wordOf(tokens[0]) === 'absent' && !is(tokens[1], T.Equals, T.Tilde, T.Arrow, T.OpenSquare);
  return {
    ...header,
    ...place,
    block: parseBlock(EXAMPLES.bid, (entry) => (isAbsence(entry) ? rules.absence() : rules.bid())),
  };
}

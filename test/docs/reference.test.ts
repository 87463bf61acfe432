import { format } from 'prettier';
import { expect, it } from 'vitest';
import {
  CHOICES,
  EXACT,
  FIELDS,
  FUNCTIONS,
  MARKETS,
  PRIORS,
  signatureOf,
  STATEMENTS,
} from '../../server/src/model/catalogue';

const table = (header, rows) =>
  [header, header.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
const words = (heading, meanings, prefix = '') =>
  table(
    [heading, 'Meaning'],
    Object.entries(meanings).map(([word, meaning]) => [`\`${prefix}${word}\``, meaning]),
  );

function callable([name, entry]) {
  const parameters = Object.fromEntries(entry.forms.flat().map((parameter) => [parameter.name, parameter.meaning]));
  const forms = entry.forms.map((form) => `\`${signatureOf(name, entry, form)}\``).join(' or ');
  return [`### ${name}`, forms, entry.summary, words('Argument', parameters)];
}

it('keeps docs/reference.md in step with the catalogue (`npx vitest run test/docs -u` rewrites it)', async () => {
  const page = [
    '# Reference',
    'Every word of [the language](language.md). This page is generated from the catalogue that completion, signature help and hovers use.',
    'An argument with a `:` must be given by name, and one with a `?` may be left out.',
    '## Statements',
    words('Statement', STATEMENTS),
    '## Settings',
    words(
      'Setting',
      Object.fromEntries(
        Object.entries(CHOICES).flatMap(([setting, choices]) =>
          Object.entries(choices).map(([word, meaning]) => [`${setting} ${word}`, meaning]),
        ),
      ),
    ),
    ...callable(['exact', EXACT]),
    '## Priors',
    ...Object.entries(PRIORS).flatMap(callable),
    '## Functions',
    words(
      'Function',
      Object.fromEntries(
        Object.entries(FUNCTIONS).map(([name, entry]) => [signatureOf(name, entry, entry.forms[0]), entry.summary]),
      ),
    ),
    '## Markets',
    ...Object.entries(MARKETS).flatMap((market) => [
      ...callable(market),
      words('Field of a bidder', FIELDS[market[0]]),
    ]),
  ];
  await expect(await format(page.join('\n\n'), { parser: 'markdown' })).toMatchFileSnapshot('../../docs/reference.md');
});

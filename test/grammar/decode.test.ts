import { expect, it } from 'vitest';
import { decodeText } from '../../grammar/decode';

const TEXT = 'Zoë,12 €\n';

it.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16LE with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['UTF-16LE', Buffer.from(TEXT, 'utf16le')],
  ['UTF-16BE with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ['UTF-16BE', Buffer.from(TEXT, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from('Zo\xeb,12 \x80\n', 'latin1')],
])('decodes %s', (_, bytes) => expect(decodeText(bytes)).toBe(TEXT));

it('keeps UTF-8 that has one stray byte', () => {
  expect(decodeText(Buffer.concat([Buffer.from(TEXT), Buffer.from([0xe9])]))).toBe(`${TEXT}\ufffd`);
});

it('decodes an empty file', () => expect(decodeText(new Uint8Array())).toBe(''));

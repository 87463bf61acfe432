/** Bytes to text, for specs and tables alike: UTF-8 with or without a mark, UTF-16 or Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const wide = utf16Order(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    if (isDamagedUtf8(bytes)) return new TextDecoder('utf-8').decode(bytes);
    // Node 20 takes a Latin-1 shortcut that loses € and curly quotes, except when streaming.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}

/** Windows-1252 text rarely forms UTF-8 characters by chance, so a stray byte need not garble all the others. */
function isDamagedUtf8(bytes: Uint8Array): boolean {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return true;
  const head = new TextDecoder('utf-8').decode(bytes.subarray(0, 65536));
  const beyondAscii = head.match(/\P{ASCII}/gu) ?? [];
  return beyondAscii.filter((character) => character === '\ufffd').length * 2 < beyondAscii.length;
}

function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a mark, the zero halves of digits and punctuation give it away.
  const head = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  head.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  if (Math.max(...zeros) * 8 <= head.length) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

import { distance } from 'fastest-levenshtein';

/** The candidate that a word is most likely a slip for. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = word.toLowerCase();
  const letters = (text: string): string => [...text].sort().join('');
  let best: string | undefined;
  let least = Math.max(1, Math.floor(typed.length / 3)) + 1;
  let tried = 0;
  for (const candidate of candidates) {
    // A file with thousands of unknown names must not cost the square of that.
    if (++tried > 500 || typed.length > 100) break;
    const lower = candidate.toLowerCase();
    const shortened = Math.min(typed.length, lower.length) >= 3 && (lower.startsWith(typed) || typed.startsWith(lower));
    let cost = lower === typed ? 0 : Math.min(typed.length, lower.length) < 2 ? Infinity : distance(typed, lower);
    if (shortened || (cost === 2 && letters(typed) === letters(lower))) cost = Math.min(cost, 1.5);
    if (cost < least) [best, least] = [candidate, cost];
  }
  return best;
}

/** "a, b or c". */
export function listed(items: readonly string[], conjunction = 'or', most = 12): string {
  if (items.length > most) return `${items.slice(0, most).join(', ')} ${conjunction} ${items.length - most} more`;
  return items.length < 2
    ? items.join('')
    : `${items.slice(0, -1).join(', ')} ${conjunction} ${items[items.length - 1]}`;
}

/** Text as code in a message, cut short if it is long. */
export function code(text: string): string {
  const line = text.replace(/\s+/g, ' ');
  return `\`${line.length > 70 ? `${line.slice(0, 67)}…` : line}\``;
}

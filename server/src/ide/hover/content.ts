/** What a hover says, before it is Markdown or plain text. Every string is literal text, so users' names stay text. */
export type Inline = string | { readonly strong: string } | { readonly code: string };

export type Block =
  | { readonly line: readonly Inline[] }
  | { readonly table: readonly (readonly string[])[] }
  | { readonly svg: string; readonly alt: string };

export const strong = (text: string): Inline => ({ strong: text });
export const mono = (text: string): Inline => ({ code: text });
export const line = (...parts: Inline[]): Block => ({ line: parts });

/** A sentence of ours with code in backticks. */
export function prose(text: string): Block {
  return line(...text.split('`').map((part, index) => (index % 2 === 1 ? mono(part) : part)));
}

const oneLine = (text: string): string => text.replace(/\s+/g, ' ');

/** Also breaks up what would turn into a link or an icon. */
function escaped(text: string): string {
  return oneLine(text).replace(/[\\`*_[\]<>&|~$@#]|:(?=\/\/)|(?<=www)\./gi, '\\$&');
}

function inlineMarkdown(part: Inline): string {
  if (typeof part === 'string') return escaped(part);
  if ('strong' in part) return `**${escaped(part.strong.trim())}**`;
  const longest = Math.max(0, ...(part.code.match(/`+/g) ?? []).map(({ length }) => length));
  const [fence, gap] = ['`'.repeat(longest + 1), longest > 0 ? ' ' : ''];
  return part.code === '' ? '' : fence + gap + oneLine(part.code) + gap + fence;
}

export function toMarkdown(blocks: readonly Block[], pictures = true): string {
  const render = (block: Block): string => {
    if ('line' in block)
      return block.line
        .map(inlineMarkdown)
        .join('')
        .trimStart()
        .replace(/^(\d*)([-+.)])(?= )/, '$1\\$2');
    if ('svg' in block) return pictures ? `![${escaped(block.alt)}](data:image/svg+xml;base64,${btoa(block.svg)})` : '';
    const [header, ...rows] = block.table.map((row) => row.map(escaped));
    const rule = header.map((_, column) => (column === 0 ? ':--' : '--:'));
    return [header, rule, ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
  };
  return blocks.map(render).filter(Boolean).join('\n\n');
}

export function toPlainText(blocks: readonly Block[]): string {
  const textOf = (part: Inline): string =>
    typeof part === 'string' ? part : 'strong' in part ? part.strong : part.code;
  const render = (block: Block): string => {
    if ('line' in block) return oneLine(block.line.map(textOf).join(''));
    if ('svg' in block) return '';
    const widths = block.table[0].map((_, column) => Math.max(...block.table.map((row) => row[column].length)));
    const pad = (cell: string, column: number): string =>
      column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]);
    return block.table.map((row) => row.map(pad).join('  ')).join('\n');
  };
  return blocks.map(render).filter(Boolean).join('\n\n');
}

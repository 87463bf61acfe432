import Papa from 'papaparse';

/** Papa Parse's own pattern misses a formula that follows a space or spans lines. */
const FORMULA_START = /^(?:\s*[=+\-@]|[\t\r])/;

/** Rows as CSV, each ended by a line feed. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function toCsv(rows: (string | number | null)[][]): string {
  if (rows.length === 0) return '';
  return `${Papa.unparse(rows, { newline: '\n', escapeFormulae: FORMULA_START })}\n`;
}

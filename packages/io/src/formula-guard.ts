const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/;
const PERCENTAGE = /^[+-](\d+([.,]\d+)?|\.\d+) ?%$/;

/**
 * Whether a CSV cell gets a leading `'`, so that no spreadsheet runs it as a formula. A cell that
 * has `'` before such a start gets one more, which lets a reader undo the guard without doubt.
 */
export function needsGuard(cell: string): boolean {
  const text = cell.replace(/^'+/, '');
  if (/^[=@\t\r]/.test(text)) return true;
  if (!/^[+-]/.test(text) || /^-+$/.test(text) || PERCENTAGE.test(text)) return false;
  return !text.split(/[ ,:|]+/).every((part) => part === '' || NUMBER.test(part));
}

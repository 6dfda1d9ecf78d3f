const NUMBER_IN_LIST = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?(?:[ ,:|]+|$)/y;
const PERCENTAGE = /^[+-](\d+([.,]\d+)?|\.\d+) ?%$/;

/**
 * Whether a CSV cell gets a leading `'`, so that no spreadsheet runs it as a formula. A cell that
 * has `'` before such a start gets one more, which lets a reader undo the guard without doubt.
 */
export function needsGuard(cell: string): boolean {
  const text = cell.replace(/^'+/, '');
  if (/^[=@\t\r]/.test(text)) return true;
  if (!/^[+-]/.test(text) || /^-+$/.test(text) || PERCENTAGE.test(text)) return false;
  // A list of coordinates can run to megabytes, so it is walked rather than split.
  for (NUMBER_IN_LIST.lastIndex = 0; NUMBER_IN_LIST.lastIndex < text.length;) {
    if (!NUMBER_IN_LIST.test(text)) return true;
  }
  return false;
}

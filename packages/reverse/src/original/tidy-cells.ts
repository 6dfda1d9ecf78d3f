/* `tidy` may leave every header as it was. Then only the cells show whether a table was made with it. */
import type { Cell, Mapping } from '@xmltab/core';
import { ISO_SHAPE } from '@xmltab/core/internal';
import { toText } from '@xmltab/core/xml';
import { forEachRow, type Feed } from '../input/cursor.js';
import { columnFinder } from '../plan/columns.js';
import type { Task } from '../task.js';

/** Says whether a cell of a column is as `tidy` makes it. */
interface Test {
  fits(cell: Exclude<Cell, null>): boolean;
  /** Whether a cell that does not fit rules `tidy` out, as a list does that it would take for one text. */
  readonly isBinding?: boolean;
}

/** For each header whose cells the two mappings spell differently, a test of those cells. */
export function tidyTests(
  headers: readonly string[],
  plain: Mapping,
  tidy: Mapping,
  listSeparator: string,
): (Test | undefined)[] {
  const [inPlain, inTidy] = [columnFinder(plain.tables[0]!), columnFinder(tidy.tables[0]!)];
  return headers.map((header): Test | undefined => {
    const [before, after] = [inPlain(header), inTidy(header)];
    if (!before || !after) return undefined;
    if (after.listDepth < before.listDepth) {
      const fits = (cell: Cell): boolean =>
        !Array.isArray(cell) && !(typeof cell === 'string' && isJoined(cell, listSeparator));
      return { fits, isBinding: true };
    }
    if (after.flag) return { fits: (cell) => /^(?:true|false)/i.test(firstText(cell)) };
    if (after.dateExample === undefined) return undefined;
    return { fits: (cell) => ISO_SHAPE.test(firstText(cell).split(listSeparator)[0]!) };
  });
}

/** Whether all the cells of some column speak for `tidy`; nothing if the tested columns are blank. */
export function* areTidy(
  feed: Feed<readonly Cell[]>,
  tests: readonly (Test | undefined)[],
): Task<boolean | undefined> {
  const verdicts = new Map<Test, boolean>();
  yield* forEachRow(feed, (row) =>
    row.forEach((cell, at) => {
      const test = tests[at];
      if (test && cell !== null && cell !== '' && verdicts.get(test) !== false)
        verdicts.set(test, test.fits(cell));
    }),
  );
  if (verdicts.size === 0) return undefined;
  const isRuledOut = [...verdicts].some(([{ isBinding }, fits]) => isBinding && !fits);
  return !isRuledOut && [...verdicts.values()].includes(true);
}

function isJoined(text: string, separator: string): boolean {
  return text.includes(separator) || text.startsWith('[[');
}

function firstText(cell: Cell): string {
  if (cell === null) return '';
  return Array.isArray(cell) ? firstText(cell.find((item) => item !== null) ?? null) : toText(cell);
}

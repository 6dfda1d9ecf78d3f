import { badOption, pairList } from './check.js';
import type { TableOptions } from './table-options.js';

/** The separator that stands for any run of blank space. */
export const BLANKS = ' ';

/** The separator of each column that `split` names, from `COLUMN` or `COLUMN=SEPARATOR`. */
export function separatorsOf({ split = [] }: TableOptions): Map<string, string> {
  const pairs = [split].flat().map((text) => {
    const equals = text.search(/(?<!\\)=|$/);
    if (equals === 0) throw badOption('split', 'must start with the name of a column', text);
    return [
      text.slice(0, equals).replaceAll('\\=', '='),
      text.slice(equals + 1) || BLANKS,
    ] as const;
  });
  return new Map(pairList('split', pairs));
}

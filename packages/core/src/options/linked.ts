import { XmltabError } from '../error.js';
import { badOption, flagOf } from './check.js';
import { settingsFromOptions, type Settings } from './settings.js';
import type { NestedMode, TableOptions } from './table-options.js';

/** The options that choose records or reshape one table's fields, and why each is refused. */
const REFUSED = {
  records: 'splits the whole document',
  limit: 'splits the whole document',
  explode: 'gives every repeating element its own rows',
  context: 'links each row to its parent by _parent_id',
  column: 'gives every field a column',
  fields: 'gives every field a column',
  packOpen: 'gives every field a column',
  packClose: 'gives every field a column',
  packSeparator: 'gives every field a column',
  fieldNames: 'names fields by their tags',
  fieldValues: 'names fields by their tags',
  empty: 'keeps empty and absent apart',
  missing: 'keeps empty and absent apart',
  categorical: 'reports no levels',
} as const;

/** The options of a single table that apply to linked tables too. */
export interface LinkedOptions extends Omit<TableOptions, keyof typeof REFUSED> {
  /**
   * What an element with text among its children becomes. `xml`, the default, is one cell of inner
   * XML. `flatten` splits it like any other, and leaves that text out. The rest are refused.
   */
  readonly nested?: NestedMode;
}

/** `options` without those that a linked mapping has no need to keep or compare. */
export function withoutIdle(options: TableOptions): TableOptions {
  return { ...options, context: undefined, fieldNames: undefined, nested: undefined };
}

export function linkedSettings(options: TableOptions): Settings {
  for (const [name, reason] of Object.entries(REFUSED)) {
    const value = options[name as keyof typeof REFUSED];
    if (value === undefined || value === false) continue;
    throw new XmltabError(
      'INVALID_OPTION',
      `${flagOf(name)} cannot go with --tables, which ${reason}.`,
      { hint: 'Leave out one of the two.' },
    );
  }
  if (options.nested !== undefined && options.nested !== 'xml' && options.nested !== 'flatten') {
    throw badOption('nested', 'must be xml or flatten with --tables', options.nested);
  }
  return settingsFromOptions(options);
}

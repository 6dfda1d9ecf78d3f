import { XmltabError } from '../error.js';
import { flagOf } from '../options/check.js';
import { settingsFromOptions, type Settings } from '../options/settings.js';
import type { TableOptions } from '../options/table-options.js';

/** The options that choose records or reshape one table's fields, and why each is refused. */
const REFUSED = {
  records: 'splits the whole document',
  limit: 'splits the whole document',
  explode: 'gives every repeating element its own rows',
  context: 'links each row to its parent by _parent_id',
  column: 'gives every field a column',
  fields: 'gives every field a column',
  nested: 'gives every field a column',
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
export type LinkedOptions = Omit<TableOptions, keyof typeof REFUSED>;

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
  return settingsFromOptions(options);
}

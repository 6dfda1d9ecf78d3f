import { XmltabError } from '../error.js';
import { notice, type Notice } from '../notice.js';
import { option, phrase, unset } from '../remedy.js';
import type { NestedMode } from '../table.js';
import { badOption, checkOptions } from './check.js';
import { optionsWith, TABLE_OPTIONS } from './option-table.js';
import { settingsFromOptions, type Settings } from './settings.js';
import type { TableOptions } from './table-options.js';

type Refused =
  | 'explode'
  | 'zip'
  | 'split'
  | 'context'
  | 'column'
  | 'fields'
  | 'packOpen'
  | 'packClose'
  | 'packSeparator'
  | 'categorical';

/** The options of a single table that apply to linked tables too. */
export interface LinkedOptions extends Omit<TableOptions, Refused> {
  /** Makes the tables of these elements alone, rather than of the whole document. */
  readonly records?: string | readonly string[];
  /** Stops reading after this many records: those that `records` names, or else the detected ones. */
  readonly limit?: number;
  /**
   * What an element with text among its children becomes. `xml`, the default, is one cell of inner
   * XML. `flatten` splits it like any other, and leaves that text out. The rest are refused.
   */
  readonly nested?: NestedMode;
}

/** `options` without those that a linked mapping has no need to keep or compare. */
export function withoutIdle(options: TableOptions): TableOptions {
  const fieldNames = options.fieldNames || undefined;
  return {
    ...options,
    context: undefined,
    tidy: undefined,
    tidySkip: undefined,
    fieldNames,
    nested: undefined,
  };
}

export function linkedSettings(options: TableOptions): Settings {
  checkOptions(options, TABLE_OPTIONS);
  for (const [name, { notLinked }] of optionsWith('notLinked')) {
    if (options[name] == null || options[name] === false) continue;
    throw new XmltabError(
      'INVALID_OPTION',
      phrase`${option(name)} cannot go with ${option('tables')}, which ${notLinked!}.`,
      { hint: phrase`Leave out ${unset(name)}, or ${unset('tables')}.` },
    );
  }
  if (options.nested != null && options.nested !== 'xml' && options.nested !== 'flatten') {
    const rule = phrase`must be xml or flatten with ${option('tables')}`;
    throw badOption('nested', rule, options.nested);
  }
  return settingsFromOptions(options);
}

/** A hint may add linked tables to a tidy run, so that is no error. */
export function idleTidyNotices({ tidy }: TableOptions): Notice[] {
  const message = phrase`${option('tidy')} did nothing: linked tables keep the structure of the document.`;
  return tidy ? [notice('TIDY_IDLE', 'info', message)] : [];
}

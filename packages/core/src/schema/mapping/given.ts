import { XmltabError } from '../../error.js';
import type { Mapping } from '../../mapping.js';
import type { Notice } from '../../notice.js';
import { settingsFromOptions } from '../../options/settings.js';
import type { TableOptions } from '../../options/table-options.js';
import { option, phrase, set, unset } from '../../remedy.js';
import { mappingWithOptions } from './options.js';
import { parseMapping } from './parse.js';
import { selectColumns } from './select.js';

/** `options.mapping`, checked, after the options that select, rename, type and read its columns. */
export function givenMapping(
  options: TableOptions,
  kind: Mapping['kind'],
): { mapping: Mapping; notices: Notice[] } {
  const settings = settingsFromOptions(options);
  const mapping = parseMapping(options.mapping!);
  if (mapping.kind !== kind) {
    const what = (each: string): string => (each === 'single' ? 'a single table' : 'linked tables');
    const remedy =
      kind === 'single'
        ? phrase`with ${set({ tables: true })}`
        : phrase`without ${unset('tables')}`;
    throw new XmltabError(
      'INVALID_OPTION',
      phrase`${option('mapping')} must be that of ${what(kind)}, but is that of ${what(mapping.kind)}.`,
      { hint: phrase`Use it ${remedy}, or save one of ${what(kind)}.` },
    );
  }
  return selectColumns(mappingWithOptions(mapping, settings.options), settings);
}

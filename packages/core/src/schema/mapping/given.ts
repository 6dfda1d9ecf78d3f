import { XmltabError } from '../../error.js';
import type { Notice } from '../../notice.js';
import { settingsFromOptions } from '../../options/settings.js';
import type { TableOptions } from '../../options/table-options.js';
import type { Mapping } from '../../mapping.js';
import { mappingWithOptions } from './options.js';
import { parseMapping } from './parse.js';
import { pickColumns } from './select.js';

/** `options.mapping`, checked, after the options that pick, rename, type and read its columns. */
export function givenMapping(
  options: TableOptions,
  kind: Mapping['kind'],
): { mapping: Mapping; notices: Notice[] } {
  const mapping = parseMapping(options.mapping!);
  if (mapping.kind !== kind) {
    const what = (each: string): string => (each === 'single' ? 'a single table' : 'linked tables');
    throw new XmltabError(
      'INVALID_OPTION',
      `--mapping must be that of ${what(kind)}, but is that of ${what(mapping.kind)}.`,
      { hint: `Save one ${kind === 'single' ? 'without' : 'with'} --tables.` },
    );
  }
  return pickColumns(mappingWithOptions(mapping, options), settingsFromOptions(options));
}

import { realpathSync } from 'node:fs';
import { optionNotices } from '@xmltab/core/internal';
import { isPostgresUrl } from '../formats/postgres/address.js';
import type { StoredTable, TableReadOptions } from '../formats/read-options.js';
import { refuseIfLogged } from '../formats/sqlite/other-programs.node.js';
import { openTables as openTableFiles } from './open.node.js';
import { TABLE_READ_OPTIONS } from './option-table.js';
import { withNotices, type TableInput } from './tables.js';
import { statOf } from '../sources/lookup.js';

/**
 * The tables in a file, in standard input for `-`, in the files of a folder, or at a `postgres://`
 * address. A workbook gives one for each sheet. Rows are read as they are asked for. A string is a
 * path or an address; any other input is held in memory.
 */
export async function openTables(
  input: TableInput,
  options: TableReadOptions = {},
): Promise<StoredTable[]> {
  if (isPostgresUrl(input)) {
    const notices = optionNotices(options, TABLE_READ_OPTIONS);
    const { postgresTables } = await import('../formats/postgres/reader.node.js');
    return withNotices(await postgresTables(input, options), notices);
  }
  if (typeof input === 'string' && statOf(input)?.isFile())
    refuseIfLogged(realpathSync(input), input);
  return openTableFiles(input, options);
}

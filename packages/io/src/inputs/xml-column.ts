import { XmltabError, type Cell, type Notice } from '@xmltab/core';
import {
  grouped,
  listNotices,
  option,
  phrase,
  quoted,
  unknownName,
  type HoldingRow,
} from '@xmltab/core/internal';
import type { StoredTable } from '../formats/read-options.js';
import { openTables } from '../read/open.node.js';
import { isStdin, STDIN_NAME } from '../sources/pipe.js';
import type { NodeSource } from '../sources/source.js';

/** A source for each table in the inputs that has this column of documents. */
export async function sourcesFromTables(
  inputs: readonly string[],
  column: string,
  notices: Notice[],
  signal: AbortSignal | undefined,
): Promise<NodeSource[]> {
  const sources: NodeSource[] = [];
  for (const input of inputs) {
    const tables = await openTables(input, { signal });
    const holding = tables.filter(({ header }) => header.includes(column));
    const file = isStdin(input) ? STDIN_NAME : input;
    if (holding.length === 0) {
      const known = tables.flatMap(({ header }) => header);
      throw unknownName('xmlColumn', column, known).with({ location: { file } });
    }
    const nameOf = (table: StoredTable): string =>
      tables.length > 1 ? `${file}/${table.name}` : file;
    const others = tables.filter((table) => !holding.includes(table)).map(nameOf);
    const lead = `Skipped the tables that have no column ${quoted(column)}:`;
    notices.push(...listNotices('TABLES_SKIPPED', 'left-out', lead, others));
    for (const table of holding) {
      const storedIn = isStdin(input) ? '-' : (table.file ?? input);
      const rows = (): AsyncIterable<HoldingRow[]> => rowsOf(table, nameOf(table), column, notices);
      sources.push(tableSource(nameOf(table), storedIn, rows));
    }
  }
  return sources;
}

function tableSource(name: string, storedIn: string, rows: NodeSource['rows']): NodeSource {
  return {
    name,
    storedIn,
    rows,
    path: undefined,
    storedBytesRead: 0,
    rereadable: true,
    isPlainFile: () => false,
    makeRereadable: () => undefined,
    open() {
      const reason = phrase`${option('xmlColumn')} works only for making tables from XML.`;
      throw new XmltabError('INVALID_OPTION', reason, { location: { file: name } });
    },
  };
}

async function* rowsOf(
  table: StoredTable,
  name: string,
  column: string,
  notices: Notice[],
): AsyncGenerator<HoldingRow[]> {
  const { header } = table;
  const held = header.indexOf(column);
  const others = [...header.keys()].filter((index) => index !== held);
  for await (const { rows, numbers } of table.read()) {
    yield rows.map((cells, row) => ({
      place: `${name} (${column} in row ${grouped(numbers[row]!)})`,
      document: textOf(cells[held])?.trim() ?? '',
      lead: others.map((index) => [header[index]!, textOf(cells[index])] as const),
    }));
  }
  // The rows may be read twice, as for a shard's sample.
  notices.push(...table.notices.filter((each) => !notices.includes(each)));
}

function textOf(cell: Cell | undefined): string | null {
  if (cell === null || cell === undefined) return null;
  return Array.isArray(cell) ? JSON.stringify(cell) : String(cell);
}

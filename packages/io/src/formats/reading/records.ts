import { XmltabError, type Cell, type Notice } from '@xmltab/core';
import { flatten, grouped, quoted, type Nested } from '@xmltab/core/internal';
import { MOST_COLUMNS } from '../columns.js';
import type { StoredTable, TableFile } from '../read-options.js';

/** A run of objects, each with the line or row by which the user finds it. */
export interface Records {
  readonly records: Map<string, Nested>[];
  readonly numbers: number[];
}

/** A table of objects. They are read once here, since any of them may bring a new column. */
export async function recordsTable(
  { file, name }: TableFile,
  batches: () => AsyncIterable<Records>,
  notices: Notice[] = [],
): Promise<StoredTable> {
  const { header, hasObjects } = await headerOf(batches(), file);
  const positions = new Map(header.map((column, index) => [column, index]));
  const blank = header.map((): Cell => null);

  function rowOf(record: Map<string, Nested>, line: number): Cell[] {
    const row = blank.slice();
    const put = (column: string, cell: Cell): void => {
      const position = positions.get(column);
      if (position === undefined || cell === null) return;
      if (row[position] !== null) {
        const reason = `Two fields of this record would both be the column ${quoted(column)}.`;
        throw new XmltabError('MALFORMED_TABLE', reason, { location: { file, line } });
      }
      row[position] = cell;
    };
    record.forEach((value, key) => flatten(key, value, put));
    return row;
  }

  return {
    name,
    file,
    header,
    listsAsText: false,
    ...(hasObjects && { hasObjects }),
    notices,
    async *read() {
      for await (const { records, numbers } of batches()) {
        yield { rows: records.map((record, index) => rowOf(record, numbers[index]!)), numbers };
      }
    },
  };
}

async function headerOf(
  batches: AsyncIterable<Records>,
  file: string,
): Promise<{ header: string[]; hasObjects: boolean }> {
  const hasValue = new Map<string, boolean>();
  let hasObjects = false;
  let ownKey = '';
  const put = (column: string, cell: Cell): void => {
    hasObjects ||= column !== ownKey;
    if (!hasValue.get(column)) hasValue.set(column, holdsValue(cell));
  };
  for await (const { records } of batches) {
    for (const record of records) {
      for (const [key, value] of record) {
        ownKey = key;
        flatten(key, value, put);
      }
    }
    if (hasValue.size > MOST_COLUMNS) {
      const reason = `The records have over ${grouped(MOST_COLUMNS)} distinct fields.`;
      const hint = 'A table is an array of objects with much the same keys.';
      throw new XmltabError('LIMIT_EXCEEDED', reason, { location: { file }, hint });
    }
  }
  const columns = [...hasValue.keys()];
  // An object that is sometimes null is no column of its own.
  const header = columns.filter(
    (column) => hasValue.get(column)! || !columns.some((other) => other.startsWith(`${column}.`)),
  );
  return { header, hasObjects };
}

function holdsValue(cell: Cell): boolean {
  return Array.isArray(cell) ? cell.some(holdsValue) : cell !== null;
}

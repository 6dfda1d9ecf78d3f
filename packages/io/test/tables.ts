import { openTables } from '@xmltab/io/node';
import { scratchFile } from './scratch.js';

/** A table's header and rows as one array, with its row numbers and the codes of its notices. */
export async function contentOf(table) {
  const [cells, numbers] = [[table.header], []];
  for await (const batch of table.read()) {
    cells.push(...batch.rows);
    numbers.push(...batch.numbers);
  }
  return { cells, numbers, notices: table.notices.map(({ code }) => code) };
}

export async function readFile(name, content, options?) {
  return contentOf((await openTables(scratchFile(name, content), options))[0]);
}

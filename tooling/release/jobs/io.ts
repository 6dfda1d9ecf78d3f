import assert from 'node:assert/strict';
import { createReadStream, readFileSync, writeFileSync, rmSync } from 'node:fs';
import { convert, MemorySink, TABLE_FORMATS } from '@xmltab/io';
import { convertFiles, convertFilesToTables, openTables } from '@xmltab/io/node';

const CSV = 'id,name\n1,Café\n2,Tea\n';

async function namesIn(path: string, password?: string): Promise<unknown[]> {
  const [table] = await openTables(path, { password });
  const names: unknown[] = [];
  for await (const { rows } of table!.read()) names.push(...rows.map((row) => row[1]));
  return names;
}

export async function main(): Promise<void> {
  for (const format of TABLE_FORMATS) {
    // The job runs several times, and a database keeps the table of the last.
    rmSync(`out.${format}`, { force: true });
    await convertFiles('in.xml', `out.${format}`);
    assert.deepEqual(await namesIn(`out.${format}`), ['Café', 'Tea']);
    const { rowCount } = await convert(createReadStream('in.xml'), new MemorySink(), { format });
    assert.equal(rowCount, 2);
  }
  await convertFiles('in.xml', 'secret.xlsx', { password: 'sesame' });
  assert.deepEqual(await namesIn('secret.xlsx', 'sesame'), ['Café', 'Tea']);
  for (const input of ['in.gz', 'in.bz2', 'in.xz', 'in.zst', 'in.zip', 'i*.xml']) {
    await convertFiles(input, 'out.csv', { only: ['id', 'name'], outEncoding: 'windows-1252' });
    assert.equal(readFileSync('out.csv', 'latin1'), CSV);
  }

  const { tables } = await convertFilesToTables('in.xml', 'tables', { saveMapping: 'linked.json' });
  assert.equal(tables.at(-1)!.rowCount, 2);
  await convertFiles('in.xml', 'out.csv', { saveMapping: 'single.json' });
  await convertFiles('in.xml', 'out.json', { mapping: readFileSync('single.json') });
  assert.deepEqual(await namesIn('out.json'), ['Café', 'Tea']);

  // Only a large input starts a worker.
  writeFileSync('large.xml', `<a>${'<b><c>value</c><d>12345</d></b>\n'.repeat(2e6)}</a>`);
  assert.equal((await convertFiles('large.xml', 'large.csv', { threads: 2 })).rowCount, 2e6);
}

// Sends large generated documents through the command, with one thread and with three.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { runCommand, writeLargeInput } from '../drivers/large.js';

const scratch = mkdtempSync(join(tmpdir(), 'xmltab-drivers-'));
afterAll(() => rmSync(scratch, { recursive: true }));

const OPTIONS = ['--records=item', '--context', '--names=path', '--missing=NA', '--no-trim'];

describe.each([
  { name: 'a large file', seed: 59, files: 1, tables: [{ output: 'out.csv', flags: [] }] },
  {
    name: 'another large file',
    seed: 38,
    files: 1,
    tables: [
      { output: 'out.ndjson', flags: OPTIONS },
      { output: 'out.csv', flags: ['--tidy'] },
    ],
  },
  { name: 'many small files', seed: 10, files: 400, tables: [{ output: 'out.csv', flags: [] }] },
])('three threads give what one does for $name', ({ seed, files, tables }) => {
  const folder = join(scratch, `large-${seed}`);
  const input = files > 1 ? folder : join(folder, '0001.xml');
  beforeAll(() => writeLargeInput(seed, folder, files));

  /** Every file that the command wrote, with its report of columns and notices. */
  async function run(...args: string[]): Promise<Record<string, string>> {
    const all = [input, ...args, '--report=report.json'];
    const [alone, shared] = await Promise.all([
      runCommand(scratch, [...all, '--threads=1']),
      runCommand(scratch, [...all, '--threads=3']),
    ]);
    expect(shared).toEqual(alone);
    return alone;
  }

  test.each(tables)('as $output $flags, with and without a mapping', async ({ output, flags }) => {
    const plain = await run(...flags, '-o', output);
    const { 'saved.json': saved, ...saving } = await run(
      ...flags,
      '-o',
      output,
      '--save-mapping=saved.json',
    );
    expect(saving).toEqual(plain);

    const mapping = join(scratch, `mapping-${seed}.json`);
    writeFileSync(mapping, saved!);
    const mapped = await run('-o', output, '--mapping', mapping);
    expect(mapped[output]).toBe(plain[output]);
  });

  test('as linked tables', async () => {
    const written = await run('--tables', '-o', 'tables');
    expect(Object.keys(written)).toEqual(expect.arrayContaining(['mapping.json', 'root.csv']));
  });
});

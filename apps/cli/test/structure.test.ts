import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { LIBRARY } from '../../../packages/structure/test/documents.js';
import { run, start } from './shell.js';

const FILES = { 'in.xml': LIBRARY };

describe.skipIf(process.platform === 'win32')('the structure commands', () => {
  it('print commands that give the rows and columns shown, when pasted', async () => {
    const name = "it's $here.xml.gz";
    const files = { [name]: gzipSync(Buffer.from(LIBRARY.replace('東京', 'é'), 'latin1')) };
    const { candidates } = JSON.parse(
      (await run('xmltab inspect *.gz --encoding latin1 --json', files)).stdout,
    );
    expect(candidates.length).toBeGreaterThan(1);
    for (const { command, rowCount, columns } of candidates) {
      const rows = JSON.parse((await start(`${command} --format json`, files).result).stdout);
      expect(rows).toHaveLength(rowCount);
      expect(Object.keys(rows[0])).toEqual(columns.map((column) => column.name));
    }
  });

  it('keep a file named like a command from being taken for one', async () => {
    expect((await run('xmltab inspect tree', { tree: LIBRARY })).stdout).toContain(
      'xmltab convert tree\n',
    );
  });

  it('inspect a pipe, which must be read twice', async () => {
    const piped = (await run('cat in.xml | xmltab inspect', FILES)).stdout;
    expect(piped).toBe(
      (await run('xmltab inspect in.xml', FILES)).stdout.replaceAll('in.xml', '-'),
    );
  });

  it('print JSON, and write to a file', async () => {
    const tree = JSON.parse((await run('xmltab tree in.xml --json --depth 1', FILES)).stdout);
    expect(tree).toMatchObject([{ name: 'library', hidden: 7 }]);
    const paths = (await run('xmltab paths in.xml --at tag --json -o out', FILES)).out;
    expect(JSON.parse(paths)).toEqual(['/library/shelf/book/tag']);
  });

  it('report what recover skipped, apart from the data', async () => {
    const files = { 'in.xml': '<r><p>1</p><p>' };
    expect(await run('xmltab paths in.xml', files)).toMatchObject({ status: 1, stdout: '' });
    expect(await run('xmltab paths in.xml --recover -q', files)).toMatchObject({
      status: 0,
      stdout: '/r\n/r/p\n',
      stderr: expect.stringContaining('in.xml:1'),
    });
  });

  it('end quietly when the reader of a full tree goes away', async () => {
    const files = { 'in.xml': `<r>${'<p/>'.repeat(200_000)}</r>` };
    expect(await run('xmltab tree in.xml --full | head -2', files)).toMatchObject({
      stdout: 'r\n├── p\n',
      stderr: '',
    });
  });
});

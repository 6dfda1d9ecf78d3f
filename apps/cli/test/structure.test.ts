import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { scratch } from '../../../packages/io/test/scratch.js';
import { LIBRARY } from '../../../packages/structure/test/documents.js';
import { expectAdvisedFlagsExist } from './advised-flags.js';

const BINARY = fileURLToPath(new URL('../dist/xmltab.js', import.meta.url));

function run(script: string, files: Record<string, string | Uint8Array> = { 'in.xml': LIBRARY }) {
  const env = { ...process.env, NODE: process.execPath, BINARY };
  const shell = `xmltab() { "$NODE" "$BINARY" "$@"; }; ${script}`;
  const result = spawnSync('sh', ['-c', shell], { cwd: scratch(files), env, encoding: 'utf8' });
  expectAdvisedFlagsExist(script, result.stderr);
  return result;
}

describe.skipIf(process.platform === 'win32')('the structure commands', () => {
  it('print commands that give the rows and columns shown, when pasted', () => {
    const name = "it's $here.xml.gz";
    const files = { [name]: gzipSync(Buffer.from(LIBRARY.replace('東京', 'é'), 'latin1')) };
    const { candidates } = JSON.parse(
      run('xmltab inspect *.gz --encoding latin1 --json', files).stdout,
    );
    expect(candidates.length).toBeGreaterThan(1);
    for (const { command, rowCount, columns } of candidates) {
      const rows = JSON.parse(run(`${command} --format json`, files).stdout);
      expect(rows).toHaveLength(rowCount);
      expect(Object.keys(rows[0])).toEqual(columns.map((column) => column.name));
    }
  });

  it('keep a file named like a command from being taken for one', () => {
    expect(run('xmltab inspect tree', { tree: LIBRARY }).stdout).toContain('xmltab convert tree\n');
  });

  it('inspect a pipe, which must be read twice', () => {
    const piped = run('cat in.xml | xmltab inspect').stdout;
    expect(piped).toBe(run('xmltab inspect in.xml').stdout.replaceAll('in.xml', '-'));
  });

  it('print JSON, and write to a file', () => {
    const tree = JSON.parse(run('xmltab tree in.xml --json --depth 1').stdout);
    expect(tree).toMatchObject([{ name: 'library', hidden: 7 }]);
    const paths = run('xmltab paths in.xml --at tag --json -o out.json && cat out.json').stdout;
    expect(JSON.parse(paths)).toEqual(['/library/shelf/book/tag']);
  });

  it('report what recover skipped, apart from the data', () => {
    const files = { 'in.xml': '<r><p>1</p><p>' };
    expect(run('xmltab paths in.xml', files)).toMatchObject({ status: 1, stdout: '' });
    expect(run('xmltab paths in.xml --recover -q', files)).toMatchObject({
      status: 0,
      stdout: '/r\n/r/p\n',
      stderr: expect.stringContaining('in.xml:1'),
    });
  });

  it('end quietly when the reader of a full tree goes away', () => {
    const files = { 'in.xml': `<r>${'<p/>'.repeat(200_000)}</r>` };
    expect(run('xmltab tree in.xml --full | head -2', files)).toMatchObject({
      stdout: 'r\n├── p\n',
      stderr: '',
    });
  });
});

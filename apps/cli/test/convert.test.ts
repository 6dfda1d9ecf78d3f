import { describe, expect, it } from 'vitest';
import { invoke } from './invoke.js';
import { failed, run } from './shell.js';

const SHELF = `<shelf room="7">
  <book id="1"><title>Tides</title><year>1999</year></book>
  <book id="2"><title>=Maps</title><year>007</year><tag>a</tag><tag>b</tag></book>
</shelf>`;
const FILES = { 'in.xml': SHELF };

describe.skipIf(process.platform === 'win32')('convert', () => {
  it('writes data to stdout, and says on stderr what it did, left out and altered', async () => {
    const { status, stdout, stderr } = await run('xmltab in.xml', FILES);
    expect([status, stdout]).toEqual([0, "id,title,year,tag\n1,Tides,1999,\n2,'=Maps,007,a|b\n"]);
    expect(stderr.split('\n').filter((line) => /^\S/.test(line))).toEqual([
      '2 rows and 4 columns from /shelf/book',
      '! Left out 1 value outside the records: /shelf/@room.',
      '- Fields that repeat became lists: tag.',
      '- A tidier table would end each row with the values around its record.',
      "! Put ' before 1 cell that a spreadsheet would run as a formula.",
    ]);
  });

  it('keeps only what was left out or altered with --quiet, and all of it in --report', async () => {
    const { stderr, out } = await run('xmltab in.xml --quiet --report out', FILES);
    expect(stderr.match(/^\S/gm)).toEqual(['!', '!']);
    expect(JSON.parse(out)).toMatchObject({
      records: ['/shelf/book'],
      rowCount: 2,
      columns: [
        { name: 'id', path: '@id', type: 'integer' },
        {},
        { type: 'string' },
        { listDepth: 1 },
      ],
      notices: [
        { code: 'VALUES_OUTSIDE_RECORDS', items: [{ name: '/shelf/@room', count: 1 }] },
        { code: 'LIST_COLUMNS' },
        { code: 'TIDY_AVAILABLE' },
        { code: 'FORMULAS_GUARDED' },
      ],
    });
  });

  it.each([
    ['--only id,tag --missing 007', 'id,tag\n1,007\n2,a|b\n'],
    ['--only tag --missing -', 'tag\n-\na|b\n'],
    ['--only id --only year --rename id=n --no-header --delimiter tab', '1\t1999\n2\t007\n'],
    [
      "-r 'book[tag]' --column 'n=count(tag)' --column room=../@room -f ndjson",
      '{"n":2,"room":7}\n',
    ],
  ])('takes %s as it was typed', async (flags, stdout) => {
    expect(await run(`xmltab convert in.xml ${flags}`, FILES)).toMatchObject({ status: 0, stdout });
  });

  it('shows the place of a fault, and keeps the older output', async () => {
    const result = await run('xmltab in.xml -o out -f csv', {
      'in.xml': SHELF.replace('</year>', '</yaer>'),
    });
    expect(result).toMatchObject(failed(/^error: in.xml:2:46: .*<\/yaer>.*<year>/));
    const [, excerpt, caret] = result.stderr.split('\n');
    expect(excerpt.slice(caret.indexOf('^'))).toMatch(/^<\/yaer>/);
    expect(result.stderr).not.toMatch(/\n\s+at /);
  });

  it.each([
    ['in.xml -r bok', 1, /book/],
    ['in.xml --only titel', 1, /"title"/],
    ['in.xml --type title=integer', 1, /Row 1 has "Tides"/],
    ['absent.xml', 1, /absent.xml/],
    ['in.xml --recrods book', 2, /--records/],
    ['in.xml --limit', 2, /--limit needs a value/],
    ['in.xml --limit few', 2, /--limit/],
    ["in.xml -r 'book['", 2, /XPath/],
    ['in.xml -o table.doc', 2, /\.xlsx/],
    ['in.xml -o in.xml -f csv', 2, /input/],
  ])('refuses %s', async (words, status, message) => {
    expect(await run(`xmltab ${words}`, FILES)).toMatchObject({
      ...failed(message),
      status,
      stdout: '',
    });
  });

  it('has a help for each command that fits 80 columns and ends with examples', async () => {
    const { stdout } = await run('xmltab --help');
    const commands = /for each\):\n(.*?)\n\n/s.exec(stdout)[1].match(/^\S+/gm);
    expect(commands).toContain('to-xml');
    for (const command of commands) {
      const help = (await run(`xmltab ${command} --help`)).stdout;
      const [flags, examples] = help.split('\nExamples:\n');
      expect(
        flags.split('\n').filter((line) => line.length > 80),
        command,
      ).toEqual([]);
      expect(examples, command).toContain('xmltab ');
    }
  });
});

it('sets every type of number to the right in a preview', async () => {
  const input = '<r><x amount="1.5"/><x amount="10.25"/></r>';
  const { stdout } = await invoke(['-', '--exact', '-q'], { input, terminal: true });
  expect(stdout).toContain('decimal\n    1.5\n  10.25\n');
});

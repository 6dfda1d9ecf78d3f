import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { run } from './shell.js';

const GOOD = '<r><i>first</i><i>last</i></r>';
const MIXED = {
  'a.xml': GOOD,
  'b.xml': '{"a": 1}',
  'c.xml.gz': gzipSync(GOOD).subarray(0, 12),
  'd.xml': GOOD,
};

describe.skipIf(process.platform === 'win32')('bad input', () => {
  it.each(['convert *.xml*', 'tree *.xml*', 'query *.xml* //i'])(
    'among several is skipped and named by %s --recover',
    async (line) => {
      const refused = await run(`xmltab ${line}`, MIXED);
      expect([refused.status, refused.stderr]).toEqual([
        1,
        expect.stringMatching(/JSON[^]*--recover/),
      ]);
      const { status, out } = await run(`xmltab ${line} --recover --report out`, MIXED);
      expect([status, JSON.parse(out).notices]).toMatchObject([
        0,
        ['b.xml', 'c.xml.gz'].map((file) => ({ code: 'UNREADABLE_INPUT', location: { file } })),
      ]);
    },
  );

  it.each(['convert', 'query'])('fails %s --recover if nothing can be read', async (command) => {
    const line = `xmltab ${command} b.xml c.xml.gz ${command === 'query' ? '//i' : ''} --recover`;
    expect((await run(line, MIXED)).status).toBe(1);
  });

  it('does not stop validate from checking the other inputs', async () => {
    const { status, stderr } = await run('xmltab validate *.xml*', MIXED);
    expect(status).toBe(1);
    expect(stderr).toMatch(/from-json[^]*cut short[^]*d\.xml is well-formed[^]*2 of 4 files/);
  });

  it.each([
    [Buffer.from('<r>\xeb</r>', 'latin1'), '--encoding'],
    ['<!DOCTYPE r [<!ENTITY e SYSTEM "out">]><r>&e;</r>', '--load-dtd'],
    ['<r>&euml;</r>', '"&#235;"'],
    ['\ufeff\ufeff<r/>', 'byte-order mark'],
  ])('gets its cause or remedy from validate (%#)', async (xml, remedy) => {
    const { status, stderr } = await run('xmltab validate in.xml', { 'in.xml': xml });
    expect([status, stderr]).toEqual([1, expect.stringContaining(remedy)]);
  });

  it.each(['validate', 'format'])('with too many paths is refused by %s', async (command) => {
    const xml = `<r>${Array.from({ length: 100_000 }, (_, n) => `<e${n}/>`).join('')}</r>`;
    const { status, stderr } = await run(`xmltab ${command} in.xml`, { 'in.xml': xml });
    expect([status, stderr]).toEqual([1, expect.stringContaining('--max-paths')]);
  });

  it.each(['convert', 'paths', 'format'])('has each place in the report of %s', async (command) => {
    const files = { 'in.xml': `<r>${'<i>a & b</i>\n'.repeat(12)}</r>` };
    const { stderr, out } = await run(`xmltab ${command} in.xml --recover --report out`, files);
    expect(stderr).toContain('2 more notices');
    const lines = JSON.parse(out).notices.map(({ location }) => location.line);
    expect(lines).toEqual(Array.from({ length: 12 }, (_, index) => index + 1));
  });
});

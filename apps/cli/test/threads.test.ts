import { describe, expect, it } from 'vitest';
import { failed, run } from './shell.js';

/** Enough for threads, with false starts of records wherever a cut may fall. */
function large(count = 110_000) {
  const record = (id) =>
    `<p id="${id}">\r\n  <name>é ${'x'.repeat(id % 200)}</name><n>${id}.5</n></p>\n`;
  const odd = new Map([
    [60_000, `<!-- ${record(1).repeat(40_000)} -->`],
    [80_000, `<p id="cdata"><name><![CDATA[${record(2).repeat(40_000)}]]></name></p>`],
    [100_000, `<p id="outer">${record(7).repeat(40_000)}</p>`],
  ]);
  const records = Array.from({ length: count }, (_, id) => odd.get(id) ?? record(id));
  return `<r>\n${records.join('')}<p id="last"><late>1</late></p></r>`;
}
const LARGE = large();

/** Counts the tasks that reach a worker, and with `DIE` set ends it at the first. */
const SPY = `
  const { isMainThread, workerData } = require('node:worker_threads');
  if (!isMainThread) workerData.on('message', (message) => {
    if (message.spec) return;
    if (process.env.DIE) process.exit(3);
    require('node:fs').appendFileSync('tasks', '.');
  });`;
const SPYING = 'export NODE_OPTIONS="--require ./spy.cjs"';

describe.skipIf(process.platform === 'win32')('threads', () => {
  it.each([
    'xmltab in.xml -r p --threads $n',
    'xmltab in.xml -r p --threads $n --format ndjson',
    'cat in.xml | xmltab -r p --threads $n',
  ])('change no byte of %s', async (command) => {
    const script = `${SPYING}; for n in 1 2 4; do (${command}) 2>&1 | cksum; done; test -s tasks`;
    const { status, stdout } = await run(script, { 'in.xml': LARGE, 'spy.cjs': SPY });
    const sums = stdout.trim().split('\n');
    expect([status, ...sums]).toEqual([0, sums[0], sums[0], sums[0]]);
    expect(Number(sums[0].split(' ')[1])).toBeGreaterThan(10_000_000);
  });

  it.each([
    ['UTF-16BE', '\ufeff', (text) => Buffer.from(text, 'utf16le').swap16()],
    ['windows-1252', '', (text) => Buffer.from(text, 'latin1')],
    ['Shift_JIS', '', (text) => Buffer.from(text.replaceAll('é', '\x95\x5c'), 'latin1')],
  ])('share out %s, with a name above ASCII', async (encoding, mark, encode) => {
    const record = (id) => `<é id="${id}"><name>é ${'x'.repeat(900)}</name></é>\n`;
    const body = Array.from({ length: 30_000 }, (_, id) => record(id)).join('');
    const xml = `${mark}<?xml version="1.0" encoding="${encoding}"?><r>${body}</r>`;
    const script = `${SPYING}; for n in 1 2; do xmltab in.xml --threads $n 2>&1 | cksum; done; test -s tasks`;
    const { status, stdout } = await run(script, { 'in.xml': encode(xml), 'spy.cjs': SPY });
    const sums = stdout.trim().split('\n');
    expect([status, ...sums]).toEqual([0, sums[0], sums[0]]);
    expect(Number(sums[0].split(' ')[1])).toBeGreaterThan(27_000_000);
  });

  it.each([
    ['one', ''],
    ['two', '<p id="x"><n>1</n><n>2</n></p>'],
  ])('change no byte of linked tables that take %s reading', async (_, odd) => {
    const record = (id) => `<p id="${id}"><n>${id}</n><t>${'x'.repeat(900)}</t></p>\n`;
    const records = Array.from({ length: 30_000 }, (_, id) => (id === 20_000 && odd) || record(id));
    const each = '(xmltab in.xml --tables -o t$n --threads $n -q); cat t$n/* | cksum';
    const script = `${SPYING}; for n in 1 2; do ${each}; done; test -s tasks`;
    const files = { 'in.xml': `<r>${records.join('')}</r>`, 'spy.cjs': SPY };
    const { status, stdout } = await run(script, files);
    const sums = stdout.trim().split('\n');
    expect([status, ...sums]).toEqual([0, sums[0], sums[0]]);
    expect(Number(sums[0].split(' ')[1])).toBeGreaterThan(27_000_000);
  });

  it('report the first fault at its place', async () => {
    const broken = LARGE.replace('>105000.5</n>', '>105000.5</m>').replace('<late>', '<late &');
    const line = broken.slice(0, broken.indexOf('</m>')).split('\n').length;
    for (const threads of [1, 3]) {
      const result = await run(`xmltab in.xml -o out -f csv --threads ${threads}`, {
        'in.xml': broken,
      });
      expect(result).toMatchObject(failed(`in.xml:${line}:29: The end tag </m>`));
    }
  });

  it('fail the run cleanly when a worker dies', async () => {
    const script = `${SPYING} DIE=1; xmltab in.xml in.xml in.xml -r p -o out -f csv --threads 2`;
    const result = await run(script, { 'in.xml': LARGE, 'spy.cjs': SPY });
    expect(result).toMatchObject(failed(/worker thread stopped with status 3.*\n.*--threads 1/));
  });
});

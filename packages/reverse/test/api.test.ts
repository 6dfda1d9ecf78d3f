import { Readable, Writable } from 'node:stream';
import { xmlToTable } from '@xmltab/core';
import { expect, it } from 'vitest';
import { streamXml, writeXml, XmltabError } from '../src/index.js';
import { failure, rebuilt, sheet, streamed } from './support.js';

const PLAIN = { minify: true, declaration: false };
const LIKE = '<r on="x"><p><v>a</v></p><p><v>b</v></p></r>';
const ONE_ROW = '<root><record><a>1</a></record></root>\n';

it.each([
  ['bytes', () => new TextEncoder().encode(LIKE).buffer],
  ['a Blob', () => new Blob([LIKE])],
  ['a Response', () => new Response(LIKE)],
  ['a web stream', () => new Blob([LIKE]).stream()],
  ['a Node stream', () => Readable.from([...LIKE])],
  ['a source', () => ({ name: 'in.xml', open: () => [LIKE] })],
])('takes the original as %s', async (_, like) => {
  const { xml } = await streamed([sheet('notes', 'x', '1'), sheet('p', 'v', 'a', 'c')], {
    like: like(),
  });
  expect(xml).toBe(LIKE.replace('>b<', '>c<'));
});

it('reads the original twice for an unedited table, and once more for its comments', async () => {
  const readings = async (xml: string) => {
    let count = 0;
    const like = { name: 'in.xml', open: () => (count++, [xml]) };
    expect((await streamed(xmlToTable(xml), { like })).xml.replace('\n', '')).toBe(xml);
    return count;
  };
  expect([await readings(LIKE), await readings(`<!--c-->${LIKE}`)]).toEqual([2, 3]);
});

it('is a body for a Response', async () => {
  const xml = streamXml([{ a: 1 }], PLAIN);
  expect([await new Response(xml).text(), xml.rowCount]).toEqual([ONE_ROW, 1]);
});

it('ends its rows when the stream is cancelled', async () => {
  let isEnded = false;
  function* rows() {
    try {
      for (;;) yield { a: 1 };
    } finally {
      isEnded = true;
    }
  }
  const reader = streamXml(rows()).getReader();
  await reader.read();
  await reader.cancel();
  expect(isEnded).toBe(true);
});

it('writes to a web or Node stream, and closes it', async () => {
  const chunks: Uint8Array[] = [];
  const web = new WritableStream<Uint8Array>({ write: (chunk) => void chunks.push(chunk) });
  const node = new Writable({ write: (chunk, _, done) => (chunks.push(chunk), done()) });
  for (const target of [web, node])
    expect(await writeXml([{ a: 1 }], target, PLAIN)).toEqual({ rowCount: 1, notices: [] });
  expect([Buffer.concat(chunks).toString(), node.writableEnded]).toEqual([ONE_ROW.repeat(2), true]);
});

it('gives failed input and output a code', async () => {
  const cause = new Error('gone');
  const broken = () => new ReadableStream({ pull: (controller) => controller.error(cause) });
  const full = new WritableStream({ write: () => Promise.reject(cause) });
  await expect(streamed(broken())).rejects.toMatchObject({ code: 'READ_FAILED', cause });
  await expect(streamed([], { like: broken() })).rejects.toMatchObject({
    code: 'READ_FAILED',
    cause,
  });
  await expect(writeXml([{ a: 1 }], full)).rejects.toMatchObject({ code: 'WRITE_FAILED', cause });
});

it.each([
  { root: 5 },
  { keepEmpty: 'yes' },
  { like: 5 },
  { like: new Blob([]) },
  { signal: {} },
  { minify: 2 },
])('refuses %j', (options) => {
  const error = failure(() => rebuilt([{ a: 1 }], options));
  expect([error instanceof XmltabError, error.code]).toEqual([true, 'INVALID_OPTION']);
});

it('suggests the option that was meant', () => {
  expect(rebuilt([{ a: 1 }], { keepempty: true }).notices).toMatchObject([
    { code: 'UNKNOWN_OPTION', remedies: [{ option: 'keepEmpty' }] },
  ]);
});

it('offers the separator and the exploded element that a table seems to be made with', () => {
  const like = '<r><p><k>1</k><v>a</v><v>b</v></p><p><k>2</k><v>c</v><v>d</v></p></r>';
  const remediesOf = (table) => rebuilt(table, { like }).notices.flatMap((it) => it.remedies ?? []);
  expect(remediesOf([{ k: 1, v: 'a;b' }])).toContainEqual({ set: { listSeparator: ';' } });
  expect(remediesOf(xmlToTable(like, { explode: 'v' }))).toContainEqual({ set: { explode: 'v' } });
});

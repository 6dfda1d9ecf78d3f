import { Readable } from 'node:stream';
import { describe, expect, it } from 'vitest';
import { readTable, streamRows, xmlToTable } from '@xmltab/core';

const XML = '<r><p n="1"><t>Zoë 🙂</t></p><p n="2"><t>b</t></p></r>';
const source = (name, xml) => ({ name, open: () => [xml] });

/** Over 8 MB of plain records, then `late`. */
function* pastTheSample(late) {
  yield '<r>';
  for (let chunk = 0; chunk < 90; chunk++)
    yield `<p><n>1</n><t>${'x'.repeat(1000)}</t></p>`.repeat(100);
  yield `${late}</r>`;
}

describe('readTable', () => {
  it('reads Node streams, web streams and bytes one at a time alike', async () => {
    const bytes = new TextEncoder().encode(XML);
    const wanted = xmlToTable(XML);
    expect(xmlToTable(bytes.buffer)).toEqual(wanted);
    expect(await readTable(Readable.from([Buffer.from(XML)]))).toEqual(wanted);
    expect(await readTable(new Blob([XML]).stream())).toEqual(wanted);
    expect(await readTable([...bytes].map((byte) => Uint8Array.of(byte)))).toEqual(wanted);
  });

  it('makes one table of several sources', async () => {
    const { rows } = await readTable([
      source('a.xml', '<p><x>1</x></p>'),
      source('b.xml', '<p><y>2</y></p>'),
    ]);
    expect(rows).toEqual([
      { _file: 'a.xml', x: 1, y: null },
      { _file: 'b.xml', x: null, y: 2 },
    ]);
  });

  it('names the source at fault, or skips it with recover', async () => {
    const sources = [source('a.xml', XML), source('b.xml', '{"a": 1}'), source('c.xml', XML)];
    await expect(readTable(sources)).rejects.toMatchObject({ location: { file: 'b.xml' } });
    const { rows, notices } = await readTable(sources, { recover: true, records: 'p' });
    expect(rows.map((row) => row._file)).toEqual(['a.xml', 'a.xml', 'c.xml', 'c.xml']);
    expect(notices).toMatchObject([{ code: 'UNREADABLE_INPUT', location: { file: 'b.xml' } }]);
  });

  it('takes columns, lists and types from past the sample', async () => {
    const { rows } = await readTable(pastTheSample('<p><n>n/a</n><t/><t/><z>9</z></p>'));
    expect(rows[0]).toEqual({ n: '1', t: ['x'.repeat(1000)], z: null });
  });

  it('reports progress and can be cancelled', async () => {
    const controller = new AbortController();
    const onProgress = ({ bytes }) => bytes > 200_000 && controller.abort();
    await expect(
      readTable(pastTheSample(''), { signal: controller.signal, onProgress }),
    ).rejects.toMatchObject({ code: 'ABORTED' });
  });
});

describe('streamRows', () => {
  it('gives the rows and columns of readTable for a small input', async () => {
    const stream = streamRows([XML]);
    const rows = [];
    for await (const row of stream) rows.push(row);
    expect({ rows, columns: stream.columns, notices: stream.notices }).toEqual(xmlToTable(XML));
  });

  it('delivers a late field, misfit and repeat, each with a notice', async () => {
    const codes = [];
    const late = '<p><n>n/a</n><t>a</t><t>b</t><z>9</z></p><p><n>2</n><t>c</t></p>';
    const rows = [];
    for await (const row of streamRows(pastTheSample(late), {
      onNotice: ({ code }) => codes.push(code),
    }))
      rows.push(row);
    expect(rows.slice(-3)).toEqual([
      { n: 1, t: 'x'.repeat(1000) },
      { n: 'n/a', t: ['a', 'b'], z: '9' },
      { n: 2, t: 'c' },
    ]);
    expect(codes).toEqual(expect.arrayContaining(['LATE_MISFIT', 'LATE_LIST', 'LATE_COLUMN']));
  });

  it('closes its input when the loop is left', async () => {
    let isClosed = false;
    function* endless() {
      try {
        yield '<r>';
        for (;;) yield `<p><a>${'x'.repeat(1000)}</a></p>`.repeat(100);
      } finally {
        isClosed = true;
      }
    }
    for await (const row of streamRows(endless())) if (row.a) break;
    expect(isClosed).toBe(true);
  });
});

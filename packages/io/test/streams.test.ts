import { Readable, Writable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import {
  convert,
  convertToTables,
  createParquetWriter,
  createWorkbook,
  MemorySink,
  tablesFromBytes,
  XmltabError,
  type ByteTarget,
  type StoredTable,
} from '../src/index.js';
import * as node from '../src/node.js';

const XML = '<birds><bird ring="A17" name="Rödhake"/><bird ring="B02" name="Wren"/></birds>';
const CSV = 'ring,name\nA17,Rödhake\nB02,Wren\n';
const ROWS = [
  ['A17', 'Rödhake'],
  ['B02', 'Wren'],
];
const COLUMNS = ['ring', 'name'].map((name) => ({ name, type: 'string' as const, listDepth: 0 }));

const INPUTS = Object.entries({
  text: (text: string) => text,
  bytes: (text: string) => new TextEncoder().encode(text),
  'an ArrayBuffer': (text: string) => new TextEncoder().encode(text).buffer,
  'a Blob': (text: string) => new Blob([text]),
  'a Response': (text: string) => new Response(text),
  'a web stream': (text: string) => new Blob([text]).stream(),
  'a Node stream': (text: string) =>
    Readable.from([...Buffer.from(text)].map((byte) => Buffer.of(byte))),
});

interface Capture {
  readonly target: ByteTarget;
  readonly sink: MemorySink;
  isClosed: boolean;
}

const OUTPUTS = Object.entries({
  web(sink: MemorySink): Capture {
    const target = new WritableStream<Uint8Array>({
      write: (bytes) => sink.write(bytes),
      close: () => void (capture.isClosed = true),
    });
    const capture = { target, sink, isClosed: false };
    return capture;
  },
  Node(sink: MemorySink): Capture {
    const target = new Writable({
      write: (bytes: Buffer, _, done) => void sink.write(bytes).then(() => done(), done),
      final(done) {
        capture.isClosed = true;
        done();
      },
    });
    const capture = { target, sink, isClosed: false };
    return capture;
  },
});

const WRITERS = Object.entries({
  async workbook(target: ByteTarget, create = createWorkbook): Promise<void> {
    const workbook = await create(target);
    await (await workbook.addSheet('Birds', COLUMNS)).write(ROWS);
    await workbook.end();
  },
  'Node workbook': (target: ByteTarget): Promise<void> =>
    WRITERS[0]![1](target, node.createWorkbook),
  async Parquet(target: ByteTarget): Promise<void> {
    const file = await createParquetWriter(target, COLUMNS);
    await file.write(ROWS);
    await file.end();
  },
}) as [string, (target: ByteTarget, create?: typeof createWorkbook) => Promise<void>][];

async function rowsOf(tables: StoredTable[]): Promise<unknown[]> {
  const all: unknown[] = [];
  for await (const { rows } of tables.at(-1)!.read()) all.push(...rows.map((row) => row.slice(-2)));
  return all;
}

class FullDisk extends MemorySink {
  override write(): Promise<void> {
    return Promise.reject(new Error('The disk is full'));
  }
}

describe.each(OUTPUTS)('to a %s stream', (_, open) => {
  it.each(INPUTS)('converts %s', async (_, make) => {
    const output = open(new MemorySink());
    await convert(make(XML), output.target);
    expect(new TextDecoder().decode(output.sink.bytes())).toBe(CSV);
    expect(output.isClosed).toBe(true);
  });

  it.each(INPUTS)('converts %s to linked tables', async (_, make) => {
    const output = open(new MemorySink());
    await convertToTables(make(XML), output.target);
    const tables = await tablesFromBytes(output.sink.bytes());
    expect(await rowsOf(tables.filter(({ name }) => name === 'bird'))).toEqual(ROWS);
    expect(output.isClosed).toBe(true);
  });

  it.each(WRITERS)('writes a %s and closes the stream', async (_, write) => {
    const output = open(new MemorySink());
    await write(output.target);
    expect(output.isClosed).toBe(true);
    expect(await rowsOf(await tablesFromBytes(new Blob(output.sink.chunks)))).toEqual(ROWS);
  });

  it.each<[string, (target: ByteTarget) => Promise<unknown>]>([
    ['table', (target) => convert(XML, target)],
    ['zip of tables', (target) => convertToTables(XML, target)],
    ...WRITERS,
  ])('reports a stream that fails under a %s', async (_, write) => {
    const output = open(new FullDisk());
    await expect(write(output.target)).rejects.toMatchObject({ code: 'WRITE_FAILED' });
    expect(output.isClosed).toBe(false);
  });
});

describe('stored tables', () => {
  it.each(INPUTS)('are read from %s', async (_, make) => {
    expect(await rowsOf(await tablesFromBytes(make(CSV)))).toEqual(ROWS);
  });

  it('take their name and format from a File', async () => {
    const [table] = await tablesFromBytes(new File(['a,b\n1,2\n'], 'pairs.csv'));
    expect(table).toMatchObject({ name: 'pairs', header: ['a', 'b'] });
  });

  it('are decompressed by openTables, from a stream too', async () => {
    expect(await rowsOf(await node.openTables(Readable.from([gzipSync(CSV)])))).toEqual(ROWS);
  });
});

it.each<[string, (input: Readable | Response) => Promise<unknown>]>([
  ['convert', (input) => convert(input, new MemorySink())],
  ['convertToTables', (input) => convertToTables(input, new MemorySink())],
  ['tablesFromBytes', tablesFromBytes],
])('%s reports an input that fails', async (_, read) => {
  const broken = new Readable({ read: () => void broken.destroy(new Error('Reset')) });
  await expect(read(broken)).rejects.toMatchObject({ code: 'READ_FAILED' });
  await expect(read(new Response('', { status: 404 }))).rejects.toBeInstanceOf(XmltabError);
});

describe('options', () => {
  const suggests = (option: string) => [{ code: 'UNKNOWN_OPTION', remedies: [{ option }] }];

  it('get a notice when misspelled', async () => {
    const [table] = await tablesFromBytes(CSV, { headerRows: 1 } as object);
    expect(table!.notices).toMatchObject(suggests('headerRow'));
    const workbook = await createWorkbook(new MemorySink(), { truncat: true } as object);
    expect(workbook.notices).toMatchObject(suggests('truncate'));
    const file = await createParquetWriter(new MemorySink(), COLUMNS, {
      rowGroupByte: 1,
    } as object);
    expect(file.notices).toMatchObject(suggests('rowGroupBytes'));
    const path = new URL('fixtures/one.zip', import.meta.url).pathname;
    const sources = await node.resolveSources([path], { recovr: true } as object);
    expect(sources.notices[0]).toMatchObject(suggests('recover')[0]!);
    await sources.close();
  });

  it.each([
    () => tablesFromBytes(CSV, { headerRow: '2' } as object),
    () => tablesFromBytes(7 as never),
    () => convert(XML, new MemorySink(), { delimiter: 5 } as object),
    () => createWorkbook('birds.xlsx' as never),
    () => node.resolveSources('birds.xml' as never),
  ])('fail when of the wrong type: %s', async (call) => {
    await expect(call()).rejects.toMatchObject({ code: 'INVALID_OPTION' });
  });
});

import { crc32, gzipSync } from 'node:zlib';
import { sourcesFromFiles } from '@xmltab/io';
import { openTables, resolveSources } from '@xmltab/io/node';
import { describe, expect, it } from 'vitest';
import { decompress } from '../src/compression/decompress.node.js';
import { zipOf } from './handmade-workbook.js';
import { fixture, LARGE, NUMBERS, scratch, scratchFile, textOf } from './scratch.js';

const COMPRESSED = {
  gzip: Buffer.concat([gzipSync(NUMBERS.slice(0, 9000)), gzipSync(NUMBERS.slice(9000))]),
  bzip2: fixture('numbers.xml.bz2'),
  xz: fixture('numbers.xml.xz'),
  Zstandard: fixture('numbers.xml.zst'),
  zip: fixture('one.zip'),
};

async function read(content, options = {}) {
  const { sources, notices } = await resolveSources([scratchFile('data', content)], options);
  return { text: await textOf(sources[0]), notices };
}

async function textInChunks(bytes, size) {
  async function* pieces() {
    for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
  }
  const { chunks } = await decompress(pieces(), 'data');
  return textOf({ open: () => chunks });
}

it.each([
  [fixture('not-xml.zip'), /Excel workbook, not XML/],
  [Buffer.from('d0cf11e0a1b11ae100', 'hex'), /Office file, not XML/],
  [gzipSync('Rar!\x1a\x07'), /RAR archive/],
])('names what is not XML (%#)', async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

describe.each(Object.entries(COMPRESSED))('%s', (format, bytes) => {
  it('is known by its bytes and read to the end of its last stream', async () => {
    expect((await read(bytes)).text).toBe(NUMBERS);
    expect((await read(gzipSync(bytes))).text).toBe(NUMBERS);
  });

  it('can be read again after a look at its start', async () => {
    const { sources } = await resolveSources([scratch({ data: bytes })]);
    expect(await textOf(sources[0])).toBe(NUMBERS);
  });

  it('is an error when cut short', async () => {
    for (const length of [40, bytes.length >> 1, bytes.length - 3]) {
      await expect(read(bytes.subarray(0, length))).rejects.toThrow(`${format} data is cut short`);
    }
  });

  it('is an error when damaged', async () => {
    const damaged = Buffer.from(bytes);
    damaged[300] ^= 0x10;
    await expect(read(damaged)).rejects.toMatchObject({ code: 'BAD_ARCHIVE' });
  });

  it.skipIf(format === 'zip')('is the same in chunks of any size', async () => {
    for (const size of [1, 7]) {
      expect(await textInChunks(bytes, size)).toBe(NUMBERS);
    }
  });
});

describe('what follows a compressed stream', () => {
  const padded = (...parts) => Buffer.concat(parts.flatMap((part) => [part, Buffer.alloc(512)]));
  async function readInBrowser(content) {
    const { sources, notices } = await sourcesFromFiles([new File([content], 'data')]);
    return { text: await textOf(sources[0]), notices };
  }

  describe.each([read, readInBrowser])('%o', (reader) => {
    it.each(['gzip', 'bzip2', 'xz'])('is read after zero padding, in %s', async (format) => {
      const bytes = COMPRESSED[format];
      expect(await reader(padded(bytes, bytes))).toEqual({ text: NUMBERS + NUMBERS, notices: [] });
    });

    it('is read after a large member and long padding', async () => {
      const member = gzipSync(LARGE, { level: 1 });
      const { text } = await reader(
        Buffer.concat([member, Buffer.alloc(3_000_000), padded(member, member)]),
      );
      expect(text === LARGE.repeat(3)).toBe(true);
    });

    it.each(['bzip2', 'xz'])('is an error if it is not %s', async (format) => {
      await expect(
        reader(padded(COMPRESSED[format], Buffer.from('<late>value</late>'))),
      ).rejects.toThrow(`${format} data is damaged`);
    });

    it('gets a notice if it is not gzip', async () => {
      expect(await reader(padded(COMPRESSED.gzip, Buffer.from('<late/>')))).toMatchObject({
        text: NUMBERS,
        notices: [{ code: 'TRAILING_DATA', kind: 'left-out' }],
      });
    });

    it('is an error if it is a member that is cut short', async () => {
      const bytes = Buffer.concat([padded(COMPRESSED.gzip), COMPRESSED.gzip.subarray(0, 50)]);
      await expect(reader(bytes)).rejects.toThrow('gzip data is cut short');
    });
  });

  it.each([1, 2, 7, 100])('is found in chunks of %i bytes', async (size) => {
    const bytes = padded(COMPRESSED.gzip, COMPRESSED.gzip, gzipSync(''), COMPRESSED.gzip);
    expect(await textInChunks(bytes, size)).toBe(NUMBERS.repeat(3));
  });

  it.each([1, 4, 7, 100])('is an error after xz, in chunks of %i bytes', async (size) => {
    const bytes = Buffer.concat([COMPRESSED.xz, Buffer.from('<late/>')]);
    await expect(textInChunks(bytes, size)).rejects.toMatchObject({ code: 'BAD_ARCHIVE' });
  });

  it('gets a notice after a table too', async () => {
    const [table] = await openTables(
      scratchFile('t.csv.gz', padded(gzipSync('a\n1\n'), Buffer.from('2\n'))),
    );
    expect(table.notices).toMatchObject([{ code: 'TRAILING_DATA' }]);
  });
});

describe('archives', () => {
  it.each([
    ['__.xml', 'Мир.xml'],
    ['renamed since.xml', '__.xml'],
  ])('takes the Unicode Path of a zip member if it was made for %s', async (madeFor, expected) => {
    const zip = Buffer.from(await zipOf({ '__.xml': '<a/>' }));
    const field = Buffer.concat([Buffer.alloc(9), Buffer.from('Мир.xml')]);
    field.writeUInt16LE(0x7075, 0);
    field.writeUInt16LE(field.length - 4, 2);
    field.writeUInt8(1, 4);
    field.writeUInt32LE(crc32(madeFor), 5);
    const [entry, end] = [zip.indexOf('PK\x01\x02'), zip.indexOf('PK\x05\x06')];
    zip.writeUInt16LE(field.length, entry + 30);
    zip.writeUInt32LE(end - entry + field.length, end + 12);
    const path = scratchFile(
      'in.zip',
      Buffer.concat([zip.subarray(0, end), field, zip.subarray(end)]),
    );
    expect((await resolveSources([path])).sources[0].name).toBe(`${path}/${expected}`);
  });

  it('streams a large gzip file, and keeps its start with recover', async () => {
    const bytes = gzipSync(LARGE, { level: 1 });
    expect((await read(bytes)).text === LARGE).toBe(true);
    const { text, notices } = await read(bytes.subarray(0, -200), { recover: true });
    expect(LARGE.startsWith(text) && text.length > LARGE.length - 1000).toBe(true);
    expect(notices).toMatchObject([{ code: 'DAMAGED_ARCHIVE', kind: 'left-out' }]);
  });

  it('gives every XML member of a zip, in name order', async () => {
    const path = scratchFile('in.zip', fixture('several.zip'));
    const { sources, several, notices } = await resolveSources([path]);
    expect(several).toBe(true);
    expect(sources.map(({ name }) => name)).toEqual([`${path}/a.gpx`, `${path}/b/zoë.xml`]);
    expect(await textOf(sources[1])).toBe('<b/>');
    expect(notices[0].count).toBe(1);
  });

  it('verifies the checksum of a member that is not compressed', async () => {
    const bytes = fixture('several.zip');
    bytes.write('<c/>', bytes.indexOf('<b/>'));
    const { sources } = await resolveSources([scratchFile('in.zip', bytes)]);
    await expect(textOf(sources[1])).rejects.toThrow(/zoë\.xml: The zip data is damaged/);
  });
});

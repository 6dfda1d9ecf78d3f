import { chmodSync, symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { crc32, gzipSync } from 'node:zlib';
import { sourcesFromFiles } from '@xmltab/io';
import { openTables, resolveSources, sourceFromFile } from '@xmltab/io/node';
import { describe, expect, it, onTestFinished } from 'vitest';
import { decompress } from '../src/compression/decompress.node.js';
import { zipOf } from './handmade-workbook.js';
import { asOrdinaryUser } from './ordinary-user.js';
import { fixture, NUMBERS, scratch, scratchFile, textOf } from './scratch.js';

const LARGE = `<r>${Array.from({ length: 200_000 }, (_, i) => `<p>${Math.sin(i)}</p>`).join('')}</r>`;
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

describe('files', () => {
  it('reads a file twice, and two at once', async () => {
    const path = scratchFile('a.xml', LARGE);
    const { sources, several } = await resolveSources([path]);
    expect([several, sources[0].size, sources[0].isPlainFile()]).toEqual([
      false,
      LARGE.length,
      true,
    ]);
    const texts = await Promise.all([textOf(sources[0]), textOf(sourceFromFile(path))]);
    expect(texts.every((text) => text === LARGE)).toBe(true);
    expect((await textOf(sources[0])) === LARGE).toBe(true);
    expect(sources[0].storedBytesRead).toBe(LARGE.length);
  });

  it('suggests the file that was meant', async () => {
    const folder = scratch({ 'orders.xml': '<a/>' });
    await expect(resolveSources([join(folder, 'oders.xml')])).rejects.toMatchObject({
      code: 'READ_FAILED',
      hint: expect.stringContaining('orders.xml'),
    });
  });

  it('skips a missing file among several only with recover', async () => {
    const folder = scratch({ 'a.xml': '<a/>' });
    const inputs = [join(folder, 'a.xml'), join(folder, 'gone.xml')];
    await expect(resolveSources(inputs)).rejects.toThrow(/gone\.xml: There is no such file/);
    const { sources, notices } = await resolveSources(inputs, { recover: true });
    expect(sources).toHaveLength(1);
    expect(notices).toMatchObject([{ code: 'INPUT_SKIPPED', location: { file: inputs[1] } }]);
  });

  it.each([
    [fixture('not-xml.zip'), /Excel workbook, not XML/],
    [Buffer.from('d0cf11e0a1b11ae100', 'hex'), /Office file, not XML/],
    [gzipSync('Rar!\x1a\x07'), /RAR archive/],
  ])('names what is not XML (%#)', async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });

  it('stops when the signal fires', async () => {
    const controller = new AbortController();
    const { sources } = await resolveSources([scratchFile('a.xml', LARGE)], {
      signal: controller.signal,
    });
    controller.abort();
    await expect(textOf(sources[0])).rejects.toMatchObject({ code: 'ABORTED' });
  });
});

describe('folders and globs', () => {
  const FILES = {
    'b.xml': '<b/>',
    'a.XML.gz': gzipSync('<a/>'),
    'sub/c.gpx': '\ufeff <gpx/>',
    'sub/d': Buffer.from('\ufeff<d/>', 'utf16le'),
    'sub/notes.txt': 'Plain words',
    'schema.xsd': '<schema/>',
    '.hidden/e.xml': '<e/>',
  };

  it('takes XML by name or content, in name order, and names the rest', async () => {
    const folder = scratch(FILES);
    symlinkSync(folder, join(folder, 'sub/loop'));
    const { sources, several, notices } = await resolveSources([folder]);
    const names = (items) => items.map(({ name }) => relative(folder, name));
    expect(several).toBe(true);
    expect(names(sources)).toEqual(['a.XML.gz', 'b.xml', 'sub/c.gpx', 'sub/d']);
    expect(names(notices[0].items)).toEqual(['.hidden', 'schema.xsd', 'sub/loop', 'sub/notes.txt']);
  });

  it.each([
    ['*.xml', ['b.xml']],
    ['**/*.{xml,gpx}', ['b.xml', 'sub/c.gpx']],
    ['*.xsd', ['schema.xsd']],
    ['s*', ['sub/c.gpx', 'sub/d']],
  ])('expands %s', async (pattern, expected) => {
    const folder = scratch(FILES);
    const { sources, several } = await resolveSources([join(folder, pattern)]);
    expect([several, sources.map(({ name }) => relative(folder, name))]).toEqual([true, expected]);
  });

  async function matches(folder, pattern, options = {}) {
    const before = process.cwd();
    process.chdir(folder);
    onTestFinished(() => process.chdir(before));
    const { sources, notices } = await resolveSources([pattern], options);
    return { names: sources.map(({ name }) => name), notices };
  }
  const emptyFiles = (...names) => scratch(Object.fromEntries(names.map((name) => [name, '<a/>'])));

  it('matches the working folder from above it', async () => {
    const top = emptyFiles('1/a.xml', '2/a.xml');
    expect((await matches(join(top, '2'), '../*/*.xml')).names).toEqual([
      '../1/a.xml',
      '../2/a.xml',
    ]);
    expect((await matches(join(top, '2'), `${top}/**/*.xml`)).names).toEqual([
      `${top}/1/a.xml`,
      `${top}/2/a.xml`,
    ]);
  });

  it.each([
    ['Export (1)/*.xml', ['Export (1)/a.xml']],
    ['Export [1]/*.xml', ['Export [1]/a.xml']],
    ['Export [0-9]/*.xml', ['Export 1/a.xml']],
    ['*(1).xml', ['b (1).xml']],
    ['./*.(kml|gpx)', ['./c.gpx']],
    ['!(b*).*', ['c.gpx']],
    ['{Export 1/*,c.*}', ['Export 1/a.xml', 'c.gpx']],
    ['*1/', ['Export 1/a.xml']],
    ['Export 1/**', ['Export 1/a.xml']],
  ])('tells names from patterns in %s', async (pattern, expected) => {
    const top = emptyFiles(
      'Export (1)/a.xml',
      'Export [1]/a.xml',
      'Export 1/a.xml',
      'b (1).xml',
      'c.gpx',
    );
    expect((await matches(top, pattern)).names).toEqual(expected);
  });

  it.each(['s/*', 's/**', 's/**/*.xml'])(
    'follows links in %s, but not in a circle',
    async (pattern) => {
      const top = emptyFiles('s/a.xml', 'elsewhere/b.xml');
      symlinkSync('../elsewhere', join(top, 's/link'));
      symlinkSync('.', join(top, 'elsewhere/loop'));
      expect((await matches(top, pattern)).names).toEqual(['s/a.xml', 's/link/b.xml']);
    },
  );

  it.each(['*/*.xml', '*/a.xml', '**/*.xml', '*'])(
    'reports a folder that %s cannot list',
    async (pattern) => {
      const top = emptyFiles('open/a.xml', 'shut/a.xml');
      await matches(top, pattern);
      chmodSync(top, 0o755);
      chmodSync('shut', 0);
      await asOrdinaryUser(async () => {
        await expect(resolveSources([pattern])).rejects.toThrow(/^shut.*permission is denied/);
        const { sources, notices } = await resolveSources([pattern], { recover: true });
        expect(sources.map(({ name }) => name)).toEqual(['open/a.xml']);
        expect(notices).toMatchObject([{ code: 'INPUT_SKIPPED', kind: 'left-out' }]);
      }).finally(() => chmodSync('shut', 0o755));
    },
  );

  it('prefers a file whose name looks like a glob', async () => {
    const { several } = await resolveSources([scratchFile('a[1].xml', '<a/>')]);
    expect(several).toBe(false);
  });

  it('says so when there is no XML', async () => {
    const folder = scratch({ 'a.csv': 'a' });
    await expect(resolveSources([folder])).rejects.toThrow(/holds no XML files, only .*a\.csv/);
    await expect(resolveSources([join(folder, '*.xml')])).rejects.toThrow(/No XML file matches/);
  });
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

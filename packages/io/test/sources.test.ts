import { chmodSync, symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { gzipSync } from 'node:zlib';
import { resolveSources, sourceFromFile } from '@xmltab/io/node';
import { describe, expect, it, onTestFinished } from 'vitest';
import { asOrdinaryUser } from './ordinary-user.js';
import { LARGE, scratch, scratchFile, textOf } from './scratch.js';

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

import { mkdtempSync, openAsBlob, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { sourcesFromFiles, type FileSources } from '../src/index.js';
import { resolveSources, type ResolvedSources } from '../src/node.js';

function fixture(name: string): File {
  const path = fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
  return new File([readFileSync(path)], path);
}

async function contentOf({ sources, several, notices }: FileSources | ResolvedSources) {
  const texts = [];
  for (const source of sources) texts.push([source.name, await text(source.open())]);
  return { texts, several, notices };
}

test.for(['one.zip', 'several.zip', 'numbers.xml.bz2', 'numbers.xml.xz'])(
  '%s gives the inputs that its path does',
  async (name) => {
    const file = fixture(name);
    const expected = await contentOf(await resolveSources([file.name]));
    expect(await contentOf(await sourcesFromFiles([file]))).toEqual(expected);
  },
);

test('a source can be read twice, and counts its stored bytes', async () => {
  const file = new File([gzipSync('<a/>')], 'a');
  const source = (await sourcesFromFiles([file])).sources[0]!;
  expect([await text(source.open()), await text(source.open())]).toEqual(['<a/>', '<a/>']);
  expect(source.storedBytesRead).toBe(file.size);
});

test('a large file comes whole, in small chunks', async () => {
  const bytes = Buffer.alloc(33 * 1024 * 1024 + 5, '<a>0123456789');
  const source = (await sourcesFromFiles([new File([bytes], 'a')])).sources[0]!;
  let at = 0;
  for await (const chunk of source.open()) {
    expect(chunk.length).toBeLessThanOrEqual(1024 * 1024);
    expect(bytes.subarray(at, (at += chunk.length)).equals(chunk)).toBe(true);
  }
  expect(at).toBe(bytes.length);
});

test('a file that has changed since it was chosen is an error', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'xmltab-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'a.xml');
  writeFileSync(path, '<a>one</a>');
  const file = Object.assign(await openAsBlob(path), { name: 'a.xml' }) as File;
  const found = await sourcesFromFiles([file]);
  writeFileSync(path, '<a/>');
  await expect(contentOf(found)).rejects.toThrow('a.xml: It has been changed or moved');
});

test.for([
  ['This is an Excel workbook', () => fixture('not-xml.zip')],
  ['This is a PDF document', () => new File(['%PDF-1.7'], 'a.xml')],
  ['The gzip data is cut short', () => new File([gzipSync('<a/>').subarray(0, -9)], 'a.gz')],
] as const)('says: %s', async ([reason, file]) => {
  await expect(sourcesFromFiles([file()]).then(contentOf)).rejects.toThrow(reason);
});

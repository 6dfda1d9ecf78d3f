import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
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

test.for([
  ['This is an Excel workbook', () => fixture('not-xml.zip')],
  ['This is a PDF document', () => new File(['%PDF-1.7'], 'a.xml')],
  ['The gzip data is cut short', () => new File([gzipSync('<a/>').subarray(0, -9)], 'a.gz')],
] as const)('says: %s', async ([reason, file]) => {
  await expect(sourcesFromFiles([file()]).then(contentOf)).rejects.toThrow(reason);
});

/* Reads back what a driver wrote, with none of the product's own readers. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inflateRawSync } from 'node:zlib';
import type { Row } from '@xmltab/core';

/** The text of each file, by its name. */
export type Files = Record<string, string>;

export function rowsFromNdjson(text: string): Row[] {
  const lines = text.split('\n').slice(0, -1);
  return lines.map((line) => JSON.parse(line) as Row);
}

/** The cells under the header of CSV that was written with `quoteAll`, where only null is bare. */
export function cellsFromQuotedCsv(text: string): (string | null)[][] {
  const rows: (string | null)[][] = [[]];
  for (const [, quoted, end] of text.matchAll(/(?:"((?:[^"]|"")*)")?([,\n])/gy)) {
    rows.at(-1)!.push(quoted?.replaceAll('""', '"') ?? null);
    if (end === '\n') rows.push([]);
  }
  return rows.slice(1, -1);
}

export function filesFromFolder(folder: string): Files {
  const read = (name: string): string => readFileSync(join(folder, name), 'utf8');
  return Object.fromEntries(readdirSync(folder).map((name) => [name, read(name)]));
}

export function filesFromZip(bytes: Uint8Array): Files {
  const zip = Buffer.from(bytes);
  const end = zip.lastIndexOf('PK\x05\x06');
  const files: Files = {};
  let entry = zip.readUInt32LE(end + 16);
  for (let left = zip.readUInt16LE(end + 10); left > 0; left--) {
    const nameEnd = entry + 46 + zip.readUInt16LE(entry + 28);
    const header = zip.readUInt32LE(entry + 42);
    const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
    const stored = zip.subarray(start, start + zip.readUInt32LE(entry + 20));
    const content = zip.readUInt16LE(entry + 10) === 0 ? stored : inflateRawSync(stored);
    files[zip.toString('utf8', entry + 46, nameEnd)] = content.toString();
    entry = nameEnd + zip.readUInt16LE(entry + 30) + zip.readUInt16LE(entry + 32);
  }
  return files;
}

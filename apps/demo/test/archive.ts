import { buffer } from 'node:stream/consumers';
import { webGunzip } from '../../../packages/io/src/compression/gzip.js';
import { listZip, readMember } from '../../../packages/io/src/compression/zip-reader.js';
import { storedFromBytes } from '../../../packages/io/src/stored.js';

export async function unzip(bytes: Uint8Array): Promise<Record<string, Buffer>> {
  const stored = storedFromBytes(bytes);
  const files: Record<string, Buffer> = {};
  for (const member of listZip(stored, 'zip')) {
    files[member.name] = await buffer(readMember(stored, member, webGunzip, 'zip'));
  }
  return files;
}

/** The rows of each sheet, as stored. A browser compresses and frames them in its own way. */
export async function sheetsOf(workbook: Uint8Array): Promise<string[]> {
  return Object.entries(await unzip(workbook))
    .filter(([path]) => path.startsWith('xl/worksheets/sheet'))
    .map(([, xml]) => /<sheetData>.*<\/sheetData>/s.exec(String(xml))![0]);
}

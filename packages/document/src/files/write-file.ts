import { randomUUID } from 'node:crypto';
import { chmod, chown, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { XmltabError } from '@xmltab/core';
import type { XmlNode } from '../nodes/xml-node.js';
import { fetchBody, type HttpOptions } from '../read/http.js';
import { unescapeUrl, webAddress } from '../url.js';
import type { WriteOptions } from '../write/serialize.js';
import { fileFailure } from './failure.js';

/** Writes a document or node as XML, compressed if the name ends in `.gz`. */
export async function writeXmlFile(
  file: string | URL,
  node: XmlNode,
  options: WriteOptions = {},
): Promise<void> {
  await save(file, node.toBytes({ declaration: true, ...options }));
}

/** Writes a document or node as HTML, compressed if the name ends in `.gz`. */
export async function writeHtmlFile(
  file: string | URL,
  node: XmlNode,
  options: WriteOptions = {},
): Promise<void> {
  await save(file, node.toBytes({ ...options, html: true }));
}

/** Saves what an http(s) address serves, by default under its own name. Returns the path. */
export async function download(
  url: string | URL,
  file?: string,
  options: HttpOptions = {},
): Promise<string> {
  const path = file ?? basename(unescapeUrl(webAddress(url).pathname).replaceAll('\\', '/'));
  if (file === undefined && /^\.{0,2}$/.test(path)) {
    throw new XmltabError('INVALID_OPTION', 'The address has no file name, so file must give one.');
  }
  await writeWhole(path, (await fetchBody(url, options)).open());
  return path;
}

function save(file: string | URL, bytes: Uint8Array): Promise<void> {
  const path = file instanceof URL ? fileURLToPath(file) : file;
  return writeWhole(path, /\.gz$/i.test(path) ? gzipSync(bytes) : bytes);
}

/** The file appears whole or not at all, and an older one survives a failure. */
async function writeWhole(
  path: string,
  content: Uint8Array | AsyncIterable<Uint8Array>,
): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const older = await stat(target).catch(() => undefined);
  const temporary = join(dirname(target), `.${randomUUID()}.tmp`);
  try {
    // A device or pipe must be written to, not replaced.
    if (older && !older.isFile()) return await writeFile(target, content);
    await writeFile(temporary, content, { flag: 'wx', mode: older?.mode, flush: true });
    if (older) {
      // Only root may set the owner, but any member may set the group.
      await chown(temporary, -1, older.gid).catch(() => undefined);
      await chown(temporary, older.uid, -1).catch(() => undefined);
      await chmod(temporary, older.mode);
    }
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw fileFailure('written', error, path);
  }
}

import { createReadStream } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { XmlSource } from '@xmltab/core';
import { badOption, checkOptions, optionsIn } from '@xmltab/core/internal';
import { loadHtml, loadXml, type LoadHtmlOptions, type LoadXmlOptions } from '../load.js';
import type { XmlDocument } from '../nodes/xml-document.js';
import { EXTERNAL_OPTIONS, HTML_OPTIONS } from '../option-table.js';
import type { ExternalOptions } from '../read/external.js';
import { contentOf } from '../read/input.js';
import { scanXmlStream, type ScanHandlers, type ScanResult } from '../read/scan.js';
import { readSchema, type XmlSchema } from '../validate/schema.js';
import { validateXml, type ValidateOptions, type Validation } from '../validate/validate.js';
import { fileFailure } from './failure.js';
import { folderResolver } from './folder-resolver.js';

/** A path, a `file:` URL, or a source from `@xmltab/io/node`. gzip is known by its bytes. */
export type FileInput = string | URL | (XmlSource & { readonly path?: string | undefined });

export interface FolderOptions {
  /** Folders that DTDs, inclusions and schemas may be read from, besides the named file's own. */
  readonly allowFolder?: string | readonly string[];
}

export interface ValidateFileOptions
  extends Omit<ValidateOptions, 'xsd' | 'dtd' | 'dtdUrl'>, FolderOptions {
  /** An XML Schema, compiled or as a file. */
  readonly xsd?: XmlSchema | string | URL;
  /** A DTD file, which takes the place of any that the document names. */
  readonly dtd?: string | URL;
}

export async function readXmlFile(
  file: FileInput,
  options: LoadXmlOptions & FolderOptions = {},
): Promise<XmlDocument> {
  return loadXml(sourceOf(file), { ...placeOf(file, options), ...options });
}

export async function readHtmlFile(
  file: FileInput,
  options: LoadHtmlOptions = {},
): Promise<XmlDocument> {
  return loadHtml(sourceOf(file), { ...optionsIn(placeOf(file, {}), HTML_OPTIONS), ...options });
}

/** `scanXml` for a file of any size. */
export async function scanXmlFile(
  file: FileInput,
  handlers: ScanHandlers,
  options: Parameters<typeof scanXmlStream>[2] & FolderOptions = {},
): Promise<ScanResult> {
  return scanXmlStream(sourceOf(file), handlers, { ...placeOf(file, options), ...options });
}

/** Compiles an XML Schema, with what it imports and includes from its own folder. */
export async function readSchemaFile(
  file: FileInput,
  options: FolderOptions = {},
): Promise<XmlSchema> {
  return readSchema(await contentOf(sourceOf(file)), placeOf(file, options));
}

/** `validateXml` for files. Faults have the lines of the file. */
export async function validateXmlFile(
  file: FileInput,
  { xsd, dtd, ...options }: ValidateFileOptions = {},
): Promise<Validation> {
  const isPath = typeof xsd === 'string' || xsd instanceof URL;
  const schema = isPath ? await readSchemaFile(xsd, options) : xsd;
  const own = placeOf(file, options);
  if (dtd === undefined)
    return validateXml(await contentOf(sourceOf(file)), { ...own, ...options, xsd: schema });
  // Naming a DTD opens its own folder. The document's stays shut unless `loadDtd` opens it too.
  const opened = options.loadDtd ? foldersOf(file, options) : [options.allowFolder ?? []].flat();
  const { url: dtdUrl, resolve } = placeOf(dtd, { allowFolder: opened });
  const all = {
    ...own,
    resolve,
    ...options,
    xsd: schema,
    dtd: await contentOf(sourceOf(dtd)),
    dtdUrl,
  };
  return validateXml(await contentOf(sourceOf(file)), all);
}

function pathOf(file: FileInput): string | undefined {
  if (file instanceof URL) return fileURLToPath(file);
  if (typeof file === 'string') return file;
  if (typeof file?.open === 'function') return file.path;
  throw badOption('file', 'must be a path, a file: URL or a source', file);
}

function foldersOf(file: FileInput, { allowFolder = [] }: FolderOptions): string[] {
  const path = pathOf(file);
  return [path === undefined ? [] : dirname(path), allowFolder].flat();
}

function placeOf(file: FileInput, options: FolderOptions): ExternalOptions {
  checkOptions(options, EXTERNAL_OPTIONS);
  const path = pathOf(file);
  return {
    file: sourceOf(file).name,
    url: path === undefined ? undefined : pathToFileURL(path).href,
    resolve: folderResolver(...foldersOf(file, options)),
  };
}

function sourceOf(file: FileInput): XmlSource {
  if (typeof file !== 'string' && !(file instanceof URL)) return file;
  const name = pathOf(file)!;
  return {
    name,
    async *open() {
      try {
        yield* createReadStream(name) as AsyncIterable<Uint8Array>;
      } catch (error) {
        throw fileFailure('read', error, name);
      }
    },
  };
}

import { XmltabError } from '@xmltab/core';
import { command, phrase, shellWord } from '@xmltab/core/internal';
import type { ZipMember } from '../compression/zip-reader.js';
import { startOfText, withoutCompression, type Signature } from '../signature.js';

const HTML = /\.x?html?$/i;
/** Files that may start with a tag but accompany data, and common ones that never do. */
const NOT_DATA =
  /\.(xsd|xslt?|dtd|ent|rng|sch|svg|x?html?|md|vue|php|csv|tsv|json|ndjson|jsonl|parquet|xls[xmb]?|ods|docx|pptx|odt|jar|pdf|png|jpe?g|gif|tiff?)$/i;

/** Whether a file met in a folder or archive is wanted, or `undefined` if its content must tell. */
export function isWantedName(name: string, html: boolean): boolean | undefined {
  const bare = withoutCompression(name);
  if (/\.xml$/i.test(bare) || (html && HTML.test(bare))) return true;
  return NOT_DATA.test(bare) ? false : undefined;
}

/** Hidden files, and the resource forks that macOS adds to archives. */
export function isHidden(name: string): boolean {
  return /(^|\/)(\.(?!\.?\/)|__MACOSX(\/|$))/.test(name);
}

export function startsAsXml(head: Uint8Array): boolean {
  const start = startOfText(head);
  return /^<[?!A-Za-z_\x80-\xff]/.test(start) && !/^<(!doctype\s+)?html[\s>]/i.test(start);
}

export function isWorkbook(members: readonly ZipMember[]): boolean {
  return members.some(({ name }) => /^xl\/workbook\.(xml|bin)$/.test(name));
}

const UNPACK = 'Unpack it first, and give the folder.';

const NOT_XML: Partial<Record<Signature, readonly [what: string, hint?: string]>> = {
  '7z': ['a 7-Zip archive', UNPACK],
  rar: ['a RAR archive', UNPACK],
  pdf: ['a PDF document'],
};

const TABLES: Partial<Record<Signature, string>> = {
  parquet: 'a Parquet table',
  sqlite: 'a SQLite database',
  office: 'an Excel workbook or other Office file',
};

/** The error for a kind of file that is known not to be XML. A zip here is a workbook. */
export function notXml(kind: Signature, file: string): XmltabError {
  const [what, hint] = NOT_XML[kind] ?? [
    TABLES[kind] ?? 'an Excel workbook',
    phrase`To turn a table into XML, run: ${command(`to-xml ${shellWord(file)}`, 'openTables')}`,
  ];
  return new XmltabError('NOT_XML', `This is ${what}, not XML.`, { location: { file }, hint });
}

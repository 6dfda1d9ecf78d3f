import { XmltabError, type Notice, type TableSource } from '@xmltab/core';
import { EventReader } from '@xmltab/core/xml';
import { streamXml, tableToXml } from '../src/index.js';

const PLAIN = { minify: true, declaration: false };

/** The XML on one line, and the codes of the notices. */
export function rebuilt(input, options = {}) {
  const notices: Notice[] = [];
  const xml = tableToXml(input, { ...PLAIN, ...options, onNotice: (it) => notices.push(it) });
  return { xml: xml.trimEnd(), codes: notices.map(({ code }) => code), notices };
}

export async function streamed(input, options = {}) {
  const output = streamXml(input, { ...PLAIN, ...options });
  const chunks: Uint8Array[] = [];
  for await (const chunk of output) chunks.push(chunk);
  const bytes = Buffer.concat(chunks);
  const { notices } = output;
  return {
    xml: bytes.toString().trimEnd(),
    codes: notices.map(({ code }) => code),
    notices,
    bytes,
  };
}

/** A table as a CSV reader gives it, a row to a batch. Cells are parted by commas; `""` is empty. */
export function sheet(name: string, ...lines: string[]): TableSource {
  const [header, ...rows] = lines.map((line) => line.split(','));
  const cellOf = (text: string) => (text === '""' ? '' : text || null);
  return {
    name,
    file: `${name}.csv`,
    header,
    listsAsText: true,
    notices: [],
    async *read() {
      for (const [at, row] of rows.entries()) yield { rows: [row.map(cellOf)], numbers: [at + 2] };
    },
  };
}

export function failure(work: () => unknown): XmltabError {
  try {
    work();
  } catch (error) {
    if (error instanceof XmltabError) return error;
    throw error;
  }
  throw new Error('It did not fail.');
}

export interface Meaning {
  name: string;
  attributes: string[];
  content: (Meaning | string)[];
}

/** What a well-formed document says, whatever its prefixes and layout. */
export function meaningOf(xml: string | Uint8Array): Meaning {
  const open: Meaning[] = [{ name: '', attributes: [], content: [] }];
  const nameOf = ({ uri, local }) => (uri ? `{${uri}}${local}` : local);
  const reader = new EventReader(
    {
      open(element, attributes) {
        const pairs = attributes.map((each) => `${nameOf(each)}=${each.value}`).sort();
        const node = { name: nameOf(element), attributes: pairs, content: [] };
        open.at(-1)!.content.push(node);
        open.push(node);
      },
      text: (text) => open.at(-1)!.content.push(text),
      close() {
        const node = open.pop()!;
        const isProse = node.content.some((it) => typeof it === 'string' && /[^ \t\n]/.test(it));
        if (!isProse) node.content = node.content.filter((it) => typeof it !== 'string');
      },
    },
    { strict: true },
  );
  reader.write(xml);
  reader.end();
  return open[0].content.find((it) => typeof it !== 'string')!;
}

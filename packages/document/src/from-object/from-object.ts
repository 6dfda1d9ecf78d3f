import { XmltabError } from '@xmltab/core';
import { checkOptions, optionNotices } from '@xmltab/core/internal';
import { decodeText, encodingFromBytes } from '@xmltab/core/xml';
import { XmlDocument } from '../nodes/xml-document.js';
import { FROM_OBJECT_OPTIONS } from '../option-table.js';
import { documentFromCompact, type CompactOptions } from './from-compact.js';
import { documentFromOrdered, isOrderedDocument } from './from-ordered.js';

export interface FromObjectOptions extends CompactOptions {
  /** Which form the value is in. By default, it is ordered if it has `type: 'document'`. */
  readonly ordered?: boolean;
}

export interface ReadJsonOptions extends FromObjectOptions {
  /** The encoding of bytes. By default, what their byte-order mark shows, or UTF-8. */
  readonly encoding?: string;
  /** The input's name in errors. */
  readonly file?: string;
}

/** A document from what `toObject()` or `toJSON()` gives, or from any other plain value. */
export function fromObject(value: unknown, options: FromObjectOptions = {}): XmlDocument {
  const unknown = optionNotices(options, FROM_OBJECT_OPTIONS);
  const document =
    (options.ordered ?? isOrderedDocument(value))
      ? documentFromOrdered(value, options.maxDepth)
      : documentFromCompact(value, options);
  return XmlDocument.complete(document, { notices: [...unknown, ...document.notices] });
}

/** `fromObject` for JSON text. Numbers keep their digits, however many: `1.50` stays `1.50`. */
export function readJson(input: string | Uint8Array, options: ReadJsonOptions = {}): XmlDocument {
  checkOptions(options, FROM_OBJECT_OPTIONS);
  const { file, encoding } = options;
  const text =
    typeof input === 'string'
      ? input.replace(/^\uFEFF/, '')
      : decodeText(input, encoding ?? encodingFromBytes(input) ?? 'utf-8', file);
  if (text.trim() === '')
    throw new XmltabError('EMPTY_INPUT', 'The input is empty.', { location: { file } });
  try {
    JSON.parse(text);
  } catch (error) {
    throw malformed(error as Error, text, file);
  }
  return fromObject(JSON.parse(withNumbersQuoted(text)), options);
}

/** `text` must be valid JSON. */
function withNumbersQuoted(text: string): string {
  let inString = false;
  return text.replace(/\\.|"|-?\d[\d.eE+-]*/g, (token) => {
    if (token === '"') inString = !inString;
    return inString || token === '"' ? token : `"${token}"`;
  });
}

function malformed({ message }: Error, text: string, file: string | undefined): XmltabError {
  const at = faultIn(text);
  const before = text.slice(0, at);
  const column = at - before.lastIndexOf('\n');
  const start = at - Math.min(column - 1, 60);
  const cause = message.replace(/(,\s*(\.\.\.)?".*| in JSON.*| at position.*)/s, '');
  return new XmltabError('MALFORMED_JSON', `The input is not JSON. ${cause}.`, {
    location: { file, line: before.split('\n').length, column },
    excerpt: { text: text.slice(start, at + 40).split(/\r?\n/)[0]!, caret: at - start },
  });
}

/** Where JSON goes wrong. `JSON.parse` does not always say, so this finds its longest good start. */
function faultIn(text: string): number {
  const isGoodStart = (length: number): boolean => {
    try {
      JSON.parse(text.slice(0, length));
      return true;
    } catch (error) {
      const { message } = error as Error;
      const position = /at position (\d+)(?: \(.*\))?$/.exec(message)?.[1];
      return position === undefined ? /^Unexpected end/.test(message) : Number(position) >= length;
    }
  };
  let [good, bad] = [0, text.length + 1];
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    if (isGoodStart(middle)) good = middle;
    else bad = middle;
  }
  return good;
}

import { XmltabError, type Notice } from '@xmltab/core';
import { sliceOf, Tape, XmlParser, type Doctype, type ParserOptions } from '@xmltab/core/xml';
import type { Fault } from './libxml.js';

const SYNTAX = ['MALFORMED_XML', 'UNKNOWN_ENTITY', 'BAD_ENCODING', 'EMPTY_INPUT', 'NOT_XML'];
const SLICE = 128 * 1024;

export interface WellFormedness {
  readonly faults: Fault[];
  readonly notices: Notice[];
  readonly doctype: Doctype | undefined;
}

/** Parses strictly, and after a fault once more with `recover`, to find the faults beyond it. */
export function checkWellFormed(
  input: string | Uint8Array,
  options: ParserOptions,
): WellFormedness {
  const { parser, fault } = parse(input, { ...options, strict: true, recover: false });
  if (!fault) return { faults: [], notices: parser.notices, doctype: parser.doctype };
  const again = parse(input, { ...options, strict: true, recover: true });
  const later = again.parser.notices
    .filter(({ code }) => code === 'INPUT_MENDED' || code === 'INPUT_SKIPPED')
    .map(({ message, location = {} }) => ({ message: withoutRemedy(message), location }));
  const faults = [...later, ...(again.fault ? [again.fault] : [])].filter((one) =>
    isAfter(one, fault),
  );
  return { faults: [fault, ...faults], notices: [], doctype: undefined };
}

function parse(input: string | Uint8Array, options: ParserOptions) {
  const tape = new Tape({ ...options, maxPaths: options.maxPaths ?? Infinity });
  const parser = new XmlParser(tape, options);
  try {
    for (let at = 0; at < input.length; at += SLICE) {
      parser.write(sliceOf(input, at, SLICE));
      tape.drop(tape.length);
    }
    parser.end();
    return { parser };
  } catch (error) {
    const isFault =
      error instanceof XmltabError && (SYNTAX.includes(error.code) || options.recover);
    if (!isFault) throw error;
    const { reason: message, location = {}, hint } = error;
    return { parser, fault: { message, location, ...(hint && { hint }) } };
  }
}

/** A notice of recovery ends with a sentence on what was done, which validation does not do. */
function withoutRemedy(message: string): string {
  return message.replace(/(?<=\.) (?!.*\. [A-Z])[A-Z].*$/, '');
}

function isAfter({ location: a }: Fault, { location: b }: Fault): boolean {
  return ((a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0)) > 0;
}

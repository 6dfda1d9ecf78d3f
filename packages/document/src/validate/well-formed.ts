import { XmltabError, type Notice } from '@xmltab/core';
import type { Doctype, ParserOptions } from '@xmltab/core/xml';
import { documentDriver } from '../read/read-xml.js';
import type { Fault } from './libxml.js';

const SYNTAX = ['MALFORMED_XML', 'UNKNOWN_ENTITY', 'BAD_ENCODING', 'EMPTY_INPUT', 'NOT_XML'];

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
    .map(({ message, location = {} }) => ({ message, location }));
  const faults = [...later, ...(again.fault ? [again.fault] : [])].filter((one) =>
    isAfter(one, fault),
  );
  return { faults: [fault, ...faults], notices: [], doctype: undefined };
}

function parse(input: string | Uint8Array, options: ParserOptions) {
  const driver = documentDriver(options);
  const parser = driver.parser!;
  try {
    driver.write(input);
    driver.endInput();
    return { parser };
  } catch (error) {
    const isFault =
      error instanceof XmltabError && (SYNTAX.includes(error.code) || options.recover);
    if (!isFault) throw error;
    const { reason: message, location = {}, hint, remedies, phrases } = error;
    const offers = remedies.length > 0 && { remedies, phrases: { hint: phrases.hint! } };
    return { parser, fault: { message, location, ...(hint && { hint }), ...offers } };
  }
}

function isAfter({ location: a }: Fault, { location: b }: Fault): boolean {
  return ((a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0)) > 0;
}

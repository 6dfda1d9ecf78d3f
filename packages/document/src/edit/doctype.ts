import { doctypeToText, Tape, XmlParser, type Doctype } from '@xmltab/core/xml';
import { XmltabError } from '@xmltab/core';
import { invalidEdit, splitName } from './checks.js';

export interface DoctypeOptions {
  /** The name of the root element. */
  readonly name: string;
  readonly publicId?: string;
  readonly systemId?: string;
  /** The declarations between its brackets. */
  readonly internalSubset?: string;
}

/** Checks a DOCTYPE, and finds its declarations, by parsing it. */
export function checkedDoctype(options: DoctypeOptions): Doctype {
  splitName(options.name);
  if (options.publicId !== undefined && options.systemId === undefined) {
    throw invalidEdit('A DOCTYPE with a publicId needs a systemId too.');
  }
  const parser = new XmlParser(new Tape({ stripNs: true }), { strict: true });
  try {
    parser.write(`${doctypeToText(options)}<_/>`);
    parser.end();
  } catch (error) {
    if (!(error instanceof XmltabError)) throw error;
    throw invalidEdit(`The DOCTYPE is not valid. ${error.reason}`);
  }
  return parser.doctype!;
}

/** An HTML DOCTYPE, which declares nothing and follows looser rules. */
export function htmlDoctype({ name, publicId, systemId }: DoctypeOptions): Doctype {
  return {
    name,
    publicId: publicId || undefined,
    systemId: systemId || undefined,
    internalSubset: undefined,
    entities: new Map(),
    parameterEntities: new Map(),
    elements: new Map(),
    attributes: new Map(),
    notations: new Map(),
  };
}

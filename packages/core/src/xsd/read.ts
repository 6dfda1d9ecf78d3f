import { badOption, optionNotices, type OptionTable } from '../options/check.js';
import { XML_NAMESPACE, XSI_NAMESPACE } from '../xml/namespaces.js';
import { Components } from './components.js';
import { withSubstitutes } from './content.js';
import { Definitions, type XsdOptions } from './definitions.js';
import type { Xsd } from './model.js';
import type { SchemaFile } from './schema-node.js';

const XSD_OPTIONS: OptionTable = {
  url: { type: 'string' },
  file: { type: 'string' },
  resolve: { type: 'function' },
};

/** Reads an XML Schema. What it imports and includes is read through `resolve`, and no other way. */
export function readXsd(content: string | Uint8Array, options: XsdOptions = {}): Xsd {
  if (typeof content !== 'string' && !(content instanceof Uint8Array))
    throw badOption('xsd', 'must be a string or a Uint8Array', content);
  const unknown = optionNotices(options, XSD_OPTIONS);
  const definitions = new Definitions(content, options);
  const components = new Components(definitions);
  const elements = components.resolve();
  const held = new Set(withSubstitutes(components.referenced));
  const main = definitions.files[0]!;
  return {
    file: main.name,
    targetNamespace: main.namespace,
    elements,
    roots: elements.filter((element) => !element.abstract && !held.has(element)),
    prefixes: prefixesOf(definitions.files),
    notices: [...unknown, ...definitions.notices],
  };
}

function prefixesOf(files: readonly SchemaFile[]): Map<string, string> {
  const prefixes = new Map([
    [XML_NAMESPACE, 'xml'],
    [XSI_NAMESPACE, 'xsi'],
  ]);
  const taken = new Set(prefixes.values());
  const declared = files.flatMap(({ root }) => root.declarations).filter(({ prefix }) => prefix);
  const targets = files.map(({ namespace }) => ({ prefix: 'ns', uri: namespace }));
  for (const { prefix, uri } of [...declared, ...targets]) {
    if (uri === '' || prefixes.has(uri)) continue;
    let free = prefix;
    for (let number = 2; taken.has(free); number++) free = `${prefix}${number}`;
    prefixes.set(uri, free);
    taken.add(free);
  }
  return prefixes;
}

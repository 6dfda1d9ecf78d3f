import { nameOf, type XmlNode } from '../tree/node.js';
import { stringValue } from '../tree/walk.js';
import type { ValueType } from './ast.js';
import type { Run } from './run.js';
import { toNumber, toText, type XPathValue } from './values.js';

type Nodes = readonly XmlNode[];

export interface Focus {
  readonly node: XmlNode;
  readonly position: number;
  readonly size: number;
  readonly run: Run;
}

export interface XPathFunction {
  readonly returns: ValueType;
  /** What each argument is converted to. The last stands for any after it. */
  readonly takes: readonly (ValueType | 'any')[];
  /** Bounds on the number of arguments, where they are not the length of `takes`. */
  readonly least?: number;
  readonly most?: number;
  /** A function whose one argument is optional gets the context node in its place. */
  readonly call: (args: never, focus: Focus) => XPathValue;
}

const ONE = ['string'] as const;
const TWO = ['string', 'string'] as const;
const BLANKS = /[ \t\r\n]+/;
const SURROGATE = /[\uD800-\uDFFF]/;

/** The core function library, in the order of the recommendation. */
export const FUNCTIONS: Readonly<Record<string, XPathFunction>> = {
  last: { returns: 'number', takes: [], call: (_, { size }) => size },
  position: { returns: 'number', takes: [], call: (_, { position }) => position },
  count: { returns: 'number', takes: ['nodes'], call: ([nodes]: [Nodes]) => nodes.length },
  id: { returns: 'nodes', takes: ['any'], call: id },
  'local-name': ofFirstNode((node) => ('local' in node ? node.local : '')),
  'namespace-uri': ofFirstNode((node) => ('uri' in node ? node.uri : '')),
  name: ofFirstNode(nameOf),

  string: { returns: 'string', takes: ONE, least: 0, call: ([text]: [string]) => text },
  concat: { returns: 'string', takes: TWO, most: Infinity, call: (all: string[]) => all.join('') },
  'starts-with': ofTwoStrings('boolean', (text, part) => text.startsWith(part)),
  contains: ofTwoStrings('boolean', (text, part) => text.includes(part)),
  'substring-before': ofTwoStrings('string', (text, part) =>
    text.slice(0, Math.max(0, text.indexOf(part))),
  ),
  'substring-after': ofTwoStrings('string', (text, part) =>
    text.includes(part) ? text.slice(text.indexOf(part) + part.length) : '',
  ),
  substring: {
    returns: 'string',
    takes: ['string', 'number', 'number'],
    least: 2,
    call: substring,
  },
  'string-length': {
    returns: 'number',
    takes: ONE,
    least: 0,
    call: ([text]: [string]) => charactersOf(text).length,
  },
  'normalize-space': {
    returns: 'string',
    takes: ONE,
    least: 0,
    call: ([text]: [string]) => wordsOf(text).join(' '),
  },
  translate: { returns: 'string', takes: ['string', 'string', 'string'], call: translate },

  boolean: { returns: 'boolean', takes: ['boolean'], call: ([value]: [boolean]) => value },
  not: { returns: 'boolean', takes: ['boolean'], call: ([value]: [boolean]) => !value },
  true: { returns: 'boolean', takes: [], call: () => true },
  false: { returns: 'boolean', takes: [], call: () => false },
  lang: { returns: 'boolean', takes: ONE, call: lang },

  number: { ...ofNumber((value) => value), least: 0 },
  sum: {
    returns: 'number',
    takes: ['nodes'],
    call: ([nodes]: [Nodes]) => nodes.reduce((sum, node) => sum + toNumber(stringValue(node)), 0),
  },
  floor: ofNumber(Math.floor),
  ceiling: ofNumber(Math.ceil),
  round: ofNumber(Math.round),
};

function ofFirstNode(read: (node: XmlNode) => string): XPathFunction {
  const call = ([nodes]: [Nodes]): string => (nodes[0] ? read(nodes[0]) : '');
  return { returns: 'string', takes: ['nodes'], least: 0, call };
}

function ofTwoStrings(
  returns: ValueType,
  apply: (text: string, part: string) => XPathValue,
): XPathFunction {
  return { returns, takes: TWO, call: ([text, part]: [string, string]) => apply(text, part) };
}

function ofNumber(apply: (value: number) => number): XPathFunction {
  return { returns: 'number', takes: ['number'], call: ([value]: [number]) => apply(value) };
}

function id([value]: [XPathValue], { node, run }: Focus): Nodes {
  const texts = typeof value === 'object' ? value.map(stringValue) : [toText(value)];
  const ids = run.idsAround(node);
  return run.sorted(texts.flatMap(wordsOf).flatMap((word) => ids.get(word) ?? []));
}

function wordsOf(text: string): string[] {
  return text.split(BLANKS).filter((word) => word !== '');
}

/** XPath counts characters, where a string counts UTF-16 units. */
function charactersOf(text: string): string | string[] {
  return SURROGATE.test(text) ? Array.from(text) : text;
}

function substring([text, start, length]: [string, number, number?]): string {
  const first = Math.round(start);
  const from = Math.max(first, 1);
  const to = length === undefined ? Infinity : first + Math.round(length);
  if (!(from < to)) return '';
  const part = charactersOf(text).slice(from - 1, to - 1);
  return typeof part === 'string' ? part : part.join('');
}

function translate([text, from, to]: [string, string, string]): string {
  const [sources, targets] = [charactersOf(from), charactersOf(to)];
  let result = '';
  for (const character of text) {
    const index = sources.indexOf(character);
    result += index < 0 ? character : (targets[index] ?? '');
  }
  return result;
}

function lang([wanted]: [string], { node }: Focus): boolean {
  for (let up: XmlNode | undefined = node; up; up = up.parent) {
    if (up.kind !== 'element') continue;
    const found = up.attributes.find(({ prefix, local }) => prefix === 'xml' && local === 'lang');
    if (found) return `${found.value}-`.toLowerCase().startsWith(`${wanted}-`.toLowerCase());
  }
  return false;
}

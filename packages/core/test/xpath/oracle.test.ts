import fc from 'fast-check';
import { XmlDocument } from 'libxml2-wasm';
import { describe, expect, it } from 'vitest';
import { ByteBuffer } from '../../src/engine.js';
import {
  compileXPath,
  FIRST_TOKEN,
  innerXml,
  nameOf,
  type RawAttribute,
  Slot,
  stringValue,
  Tape,
  Token,
  TreeBuilder,
} from '../../src/xml/index.js';

const NAMESPACES: Record<string, string> = { p: 'urn:p', d: 'urn:d' };
const VALUES = ['1', '2', '2.5', '-3', ' 4 ', 'x', 'a b', 'é😀z', 'i1', 'i2 i3', '<&>'];
const AXES = [
  ...['ancestor', 'ancestor-or-self', 'child', 'descendant', 'descendant-or-self', 'following'],
  ...['following-sibling', 'parent', 'preceding', 'preceding-sibling', 'self'],
];

/** Fills a tape with a random document, wrapped in one more element for `innerXml` to skip. */
function randomTape(random: (count: number) => number) {
  const pick = <T>(items: T[]) => items[random(items.length)]!;
  const tape = new Tape({ keepMarkup: true });
  let serial = 0;
  const element = (depth: number) => {
    const attributes: RawAttribute[] = [['xml:id', `i${serial++}`]];
    if (depth === 0) attributes.push(['xmlns:p', 'urn:p']);
    if (random(8) === 0) attributes.push(['xmlns', pick(['urn:d', ''])]);
    if (random(6) === 0) attributes.push(['xml:lang', pick(['en', 'EN-gb', 'fr'])]);
    for (const name of ['k', 'p:k']) if (random(2)) attributes.push([name, pick(VALUES)]);
    tape.open(pick(['a', 'a', 'b', 'p:a']), attributes);
    for (let count = depth === 0 ? 5 : random(depth > 3 ? 2 : 5); count > 0; count--) {
      const kind = random(10);
      if (kind < 5 && depth < 5) element(depth + 1);
      else if (kind < 8) tape.text(pick(VALUES));
      else if (kind < 9) tape.markup(Token.Comment, `c${serial++}`);
      else tape.markup(Token.Instruction, `${pick(['t', 'u'])} d${serial++}`);
    }
    tape.close();
  };
  tape.open('wrapper', []);
  element(0);
  tape.close();
  return tape;
}

function documentsFrom(seed: number) {
  const tape = randomTape((count) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return (seed >>> 8) % count;
  });
  const text = new ByteBuffer();
  innerXml(tape, FIRST_TOKEN, text);
  const builder = new TreeBuilder();
  builder.read(tape, FIRST_TOKEN + Slot.Size, tape.length - Slot.Size);
  return { ours: builder.document, theirs: XmlDocument.fromBuffer(text.contents()) };
}

const oneOf = (...words: string[]) => fc.constantFrom(...words);
const joined = (...parts: (string | fc.Arbitrary<string>)[]) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((texts) => texts.join(''));

const grammar = fc.letrec<Record<string, string>>((tie) => {
  const either = (...choices: fc.Arbitrary<string>[]) =>
    fc.oneof({ maxDepth: 3, depthIdentifier: 'xpath', depthSize: 'medium' }, ...choices);
  const [nodes, step, predicate] = [tie('nodes'), tie('step'), tie('predicate')];
  const [number, string, boolean] = [tie('number'), tie('string'), tie('boolean')];
  const test = oneOf(
    ...['a', 'b', '*', '*', 'p:a', 'p:*', 'd:a', 'node()', 'node()', 'text()', 'comment()'],
    ...['processing-instruction()', "processing-instruction('t')"],
  );
  const bare = joined(oneOf(...AXES), '::', test);
  const attribute = oneOf('@k', '@*', '@p:k');
  // libxml2 starts `following` from an attribute after its element's content, so attributes only
  // end a path here, and that case has a test of its own.
  const values = fc.oneof(nodes, attribute, joined(nodes, '/', attribute));
  const any = fc.oneof(values, number, string, boolean);
  return {
    step: either(bare, joined(bare, predicate), joined(bare, predicate, predicate), test),
    predicate: joined(
      '[',
      either(oneOf('1', '2', 'last()', 'position()<3', 'position()>1', '@k', 'last()-1'), any),
      ']',
    ),
    nodes: either(
      fc.oneof(bare, joined('//', test), oneOf('.', '..')),
      joined('//', step),
      joined('//', test, '/', step),
      joined(nodes, oneOf('/', '//'), step),
      joined('(', nodes, '|', nodes, ')'),
      joined('(//*/', step, ')', predicate),
      joined('//@k/', oneOf('..', 'ancestor::*', 'preceding::node()', 'ancestor::*[1]')),
      // libxml2 neither sorts what id() finds nor skips blanks before the first ID.
      joined('(id(', fc.oneof(values, joined('normalize-space(', string, ')')), ')|/none)'),
    ),
    number: either(
      oneOf('0', '1', '2', '2.5', '-1', '.5', '(0 div 0)', '(1 div 0)'),
      joined(oneOf('count(', 'sum(', 'number('), values, ')'),
      joined(oneOf('floor(', 'ceiling(', 'round(', '-('), number, ')'),
      joined('string-length(', string, ')'),
      joined('(', any, oneOf(' + ', ' - ', ' * ', ' div ', ' mod '), number, ')'),
    ),
    string: either(
      oneOf(...VALUES.map((value) => `'${value}'`), "''", 'name()', 'string()', 'local-name()'),
      joined(oneOf('string(', 'name(', 'local-name(', 'namespace-uri('), values, ')'),
      joined(oneOf('concat(', 'substring-before(', 'substring-after('), string, ',', string, ')'),
      joined('substring(', string, ',', number, fc.oneof(oneOf(''), joined(',', number)), ')'),
      joined('translate(', string, ',', string, ',', string, ')'),
      joined('normalize-space(', string, ')'),
      joined('string(', boolean, ')'),
    ),
    boolean: either(
      oneOf('true()', 'false()', "lang('en')", "lang('fr')"),
      joined(oneOf('not(', 'boolean('), any, ')'),
      joined(oneOf('contains(', 'starts-with('), string, ',', string, ')'),
      joined('(', any, oneOf('=', '!=', '<', '<=', '>', '>=', ' and ', ' or '), any, ')'),
      joined('(', values, oneOf('=', '!=', '<', '>='), fc.oneof(values, number, string), ')'),
    ),
  };
});

function agree(expressions: fc.Arbitrary<string>, numRuns: number) {
  const documents = Array.from({ length: 25 }, (_, index) => documentsFrom(index + 1));
  const check = (text: string, index: number) => {
    const { ours, theirs } = documents[index]!;
    const run = (source: string) =>
      compileXPath(source, { namespaces: (prefix) => NAMESPACES[prefix] });
    // libxml2-wasm evaluates from the root element.
    const value = run(text).evaluate(ours.firstChild!);
    if (typeof value !== 'object') {
      expect(value).toBe(theirs.eval(text, NAMESPACES));
      return;
    }
    expect(value.length).toBe(theirs.eval(`count(${text})`, NAMESPACES));
    value.slice(0, 12).forEach((node, at) => {
      // libxml2's shortcut for `(a|b)[1]` can pick a node that is in neither, so it is avoided.
      const one = `(${text})[true()][${at + 1}]`;
      const place = run('count(preceding::node() | ancestor::node())').evaluate(node) as number;
      const wanted = `concat(name(${one}), '|', ${one}, '|', count(${one}/preceding::node() | ${one}/ancestor::node()))`;
      expect(`${nameOf(node)}|${stringValue(node)}|${place}`).toBe(theirs.eval(wanted, NAMESPACES));
    });
  };
  fc.assert(fc.property(expressions, fc.nat(documents.length - 1), check), {
    seed: 7,
    numRuns,
  });
  for (const { theirs } of documents) theirs.dispose();
}

describe('XPath agrees with libxml2', () => {
  it('on paths', () => agree(grammar.nodes!, 800));
  it('on the namespace axis', () => {
    // libxml2 also counts `xmlns=""` as a namespace node, which the recommendation rules out.
    const axis = joined(
      grammar.nodes!,
      '/namespace::',
      oneOf('*', 'p', 'xml', 'node()'),
      "[.!='']",
    );
    const uses = [joined('count(', axis, ')'), joined(axis, '/..'), joined(axis, "='urn:d'")];
    agree(fc.oneof(...uses), 300);
  });
  it('on numbers', () => agree(grammar.number!, 500));
  it('on strings', () => agree(grammar.string!, 500));
  it('on booleans', () => agree(grammar.boolean!, 500));
});

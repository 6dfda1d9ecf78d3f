import fc from 'fast-check';
import { XmlDocument as LibxmlDocument } from 'libxml2-wasm';
import { expect, it } from 'vitest';
import * as x from '../src/index.js';

const URIS = ['urn:1', 'urn:2', 'urn:3'];
const text = fc.string({ unit: fc.constantFrom(...'a <&>"\'\t\n\ré€😀]', ']]>'), maxLength: 5 });
const escaped = text.map((value) =>
  value.replace(/[<&>"\t\n\r]/g, (one) => `&#${one.charCodeAt(0)};`),
);
const name = fc.constantFrom('a', 'b', 'p:a', 'q:b');
const pairs = (keys: string[], value: fc.Arbitrary<string>) =>
  fc.dictionary(fc.constantFrom(...keys), value, { maxKeys: 2 }).map((all) =>
    Object.entries(all)
      .map(([key, one]) => ` ${key}="${one}"`)
      .join(''),
  );
const { content } = fc.letrec<{ content: string; element: string }>((tie) => ({
  element: fc
    .tuple(
      name,
      pairs(['xmlns', 'xmlns:p', 'xmlns:q'], fc.constantFrom(...URIS)),
      pairs(['k', 'p:l', 'q:m', 'xml:lang'], escaped),
      tie('content'),
    )
    .map(
      ([tag, declarations, attributes, inner]) =>
        `<${tag}${declarations}${attributes}>${inner}</${tag}>`,
    ),
  content: fc
    .array(
      fc.oneof(
        { maxDepth: 4, depthSize: 'large' },
        fc.oneof(escaped, fc.constantFrom('<!--c-->', '<?t d?>', '<![CDATA[<é]]>')),
        { arbitrary: tie('element'), weight: 2 },
      ),
      { maxLength: 3 },
    )
    .map((parts) => parts.join('')),
}));
const documents = content.map((inner) =>
  x.readXml(`<r xmlns:p="urn:1" xmlns:q="urn:2"><b/>${inner}</r>`),
);

const uri = fc.constantFrom(...URIS, '');
const prefix = fc.constantFrom('p', 'q', 'n', '', undefined);
const edits = fc.array(fc.tuple(fc.nat(13), fc.nat(), fc.nat(), name, uri, prefix, text), {
  maxLength: 10,
});
type Edit = [
  kind: number,
  first: number,
  second: number,
  name: string,
  uri: string,
  prefix: string | undefined,
  text: string,
];

function edit(
  document: x.XmlDocument,
  other: x.XmlDocument,
  [kind, first, second, name, uri, prefix, text]: Edit,
) {
  const pick = (from: x.XmlDocument, path: string, index: number) => {
    const all = from.findAll(path);
    return all.at(index % all.length);
  };
  const node = pick(document, '//*', first)!;
  const moved = pick(second % 2 ? other : document, '/*//*', second);
  const names = (top?: x.XmlNode) =>
    top?.findAll('.//. | .//@*').map((one) => `${one.localName()} ${one.namespace()}`);
  const before = names(moved);
  const steps = [
    () => node.append(moved),
    () => node.before(moved),
    () => node.prepend(moved?.clone(), x.createCdata(text), text),
    () => expect(node.setNamespace(uri, prefix).namespace() ?? '').toBe(uri),
    () => pick(document, '//@*', second)?.setNamespace(uri, prefix),
    () => pick(document, '//@*', second)?.setName(name),
    () => node.setName(name),
    () => node.setAttr(name, text),
    () => node.setAttr(name, text, { ns: { p: uri, q: uri } }),
    () => node.setAttr(prefix ? `xmlns:${prefix}` : 'xmlns', second % 3 ? uri : undefined),
    () => node.addElement(name, { [name]: text, xmlns: second % 2 ? uri : undefined }, text),
    () => node.wrap(name),
    () => node.stripNamespaces({ defaultOnly: second % 2 === 0 }),
    () => node.removeRedundantNamespaces(),
  ];
  const written = document.toXml();
  try {
    steps[kind]!();
  } catch (error) {
    if (!(error instanceof x.XmltabError)) throw error;
    expect([error.code, document.toXml()]).toEqual(['INVALID_EDIT', written]);
  }
  if (kind < 2) expect(names(moved)).toEqual(before);
}

const run = { seed: 11, numRuns: 300 };

it('parse, write and parse again gives an equal tree, in any encoding', () => {
  const encodings = fc.constantFrom(
    'utf-8',
    'utf-16',
    'utf-16be',
    'us-ascii',
    'latin1',
    'windows-1251',
  );
  const check = (document: x.XmlDocument, outEncoding: string, selfClose: boolean) => {
    expect(x.readXml(document.toBytes({ outEncoding, selfClose })).equals(document)).toBe(true);
    expect(x.readXml(document.toXml()).toJSON()).toEqual(document.toJSON());
    expect(x.readJson(JSON.stringify(document)).toXml()).toBe(document.toXml());
  };
  fc.assert(fc.property(documents, encodings, fc.boolean(), check), run);
});

it('so it does after edits that move nodes between namespaces', () => {
  const check = (first: x.XmlDocument, second: x.XmlDocument, steps: Edit[]) => {
    const [document, other] = [first.clone(), second.clone()];
    for (const step of steps) edit(document, other, step);
    const again = x.readXml(document.toXml());
    expect(again.equals(document)).toBe(true);
    // The tree's own declarations were right, with nothing left for the writer to mend.
    expect(again.findAll('//*').attrs()).toEqual(document.findAll('//*').attrs());
    const theirs = LibxmlDocument.fromString(document.toXml());
    for (const uri of [...URIS, '']) {
      const count = `count((//* | //@*)[namespace-uri() = '${uri}'])`;
      expect(document.findNumber(count)).toBe(theirs.eval(count));
    }
    theirs.dispose();
    for (const node of document.findAll('//*'))
      expect(x.readXml(node.toXml()).root().equals(node)).toBe(true);
  };
  fc.assert(fc.property(documents, documents, edits, check), run);
});

it('each path selects its own node alone', () => {
  const check = (document: x.XmlDocument) => {
    for (const node of document.findAll('/ | //node() | //@*')) {
      const found = document.findAll(node.path());
      expect([found.length, found.at(0) === node]).toEqual([1, true]);
    }
  };
  fc.assert(fc.property(documents, check), run);
});

it('layout changes no word, and is the same the second time', () => {
  const words = (document: x.XmlDocument) => document.findAll('//text()[normalize-space()]').text();
  const check = (document: x.XmlDocument) => {
    const pretty = x.readXml(document.toXml({ indent: 2 }));
    expect(words(pretty)).toEqual(words(document));
    expect(pretty.toXml({ indent: 2 })).toBe(document.toXml({ indent: 2 }));
    expect(pretty.toXml({ minify: true })).toBe(document.toXml({ minify: true }));
  };
  fc.assert(fc.property(documents, check), run);
});

it('no depth overflows the stack', () => {
  const limits = { maxDepth: 20_000 };
  const document = x.readXml(`${'<a>'.repeat(12_000)}x${'</a>'.repeat(12_000)}`, limits);
  expect(x.readXml(document.clone().toXml(), limits).equals(document)).toBe(true);
  expect(x.fromObject(document.toJSON(), limits).equals(document)).toBe(true);
  expect(x.fromObject(document.toObject(), limits).equals(document)).toBe(true);
});

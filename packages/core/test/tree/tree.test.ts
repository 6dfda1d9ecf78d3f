import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ByteBuffer } from '../../src/engine.js';
import * as xml from '../../src/xml/index.js';
import { tapeOf, treeOf } from './parse.js';

const { FIRST_TOKEN, Slot } = xml;
const select = (xpath: string, node: xml.XmlNode) =>
  xml.compileXPath(xpath).evaluate(node) as xml.XmlNode[];

function inner(tape: xml.Tape, skipMarked = false) {
  const out = new ByteBuffer();
  xml.innerXml(tape, FIRST_TOKEN, out, skipMarked);
  return out.text(0, out.size);
}

describe('building from a tape', () => {
  it('hangs one record after another under a skeleton', () => {
    const tape = tapeOf('<a k="1"><r n="é">x<b/></r><r n="2">y<b/></r></a>');
    const root = xml.startTagFromTape(tape, FIRST_TOKEN, new xml.DocumentNode());
    const seen = [];
    for (let open = tape.contentOf(FIRST_TOKEN); tape.kindAt(open) === xml.Token.Open;) {
      const opens: number[] = [];
      const record = xml.elementFromTape(tape, open, root, (_, at) => opens.push(at - open));
      expect(opens).toEqual([0, 2 * Slot.Size]);
      seen.push(select('text() | @n | ../@k', record).map(xml.stringValue).join());
      xml.detach(record);
      open = tape.closeOf(open) + Slot.Size;
    }
    expect(seen).toEqual(['1,é,x', '1,2,y']);
    expect(root.firstChild).toBeUndefined();
  });

  it('gives the same tree however the input is cut', () => {
    const text = '<?p d?><a k="é">one<!--c-->two<![CDATA[<]]><b>😀</b>three</a><!--end-->';
    const outline = (top: xml.XmlNode) =>
      select('//node() | //@*', top).map((node) => `${node.kind}:${xml.stringValue(node)}`);
    for (const size of [1, 3, 7]) {
      const [tape, builder] = [new xml.Tape({ keepMarkup: true }), new xml.TreeBuilder()];
      const parser = new xml.XmlParser(tape);
      const bytes = xml.bytesFromText(text);
      for (let at = 0; at < bytes.length; at += size) {
        parser.write(bytes.subarray(at, at + size));
        builder.read(tape);
        tape.drop(tape.length);
      }
      parser.end();
      builder.read(tape);
      expect(outline(builder.document)).toEqual(outline(treeOf(text)));
    }
  });
});

it('keeps document order through any moves and queries', () => {
  const move = fc.tuple(
    fc.nat(11),
    fc.nat(11),
    fc.boolean(),
    fc.array(fc.nat(11), { maxLength: 5 }),
  );
  const check = (moves: [number, number, boolean, number[]][]) => {
    const top = treeOf(`<a>${'<b><c/><c/></b>'.repeat(4)}</a>`);
    const elements = select('/a//*', top) as xml.ElementNode[];
    for (const [from, to, first, picks] of moves) {
      const [node, parent] = [elements[from]!, elements[to]!];
      if (!select('ancestor-or-self::*', parent).includes(node)) {
        xml.insertChild(parent, node, first ? parent.firstChild : undefined);
      }
      const picked = picks.map((index) => elements[index]!);
      const wanted = select('//*', top).filter((one) => picked.includes(one as xml.ElementNode));
      expect(xml.inDocumentOrder(picked).map((one) => wanted.indexOf(one))).toEqual([
        ...wanted.keys(),
      ]);
    }
  };
  fc.assert(fc.property(fc.array(move, { maxLength: 12 }), check), { seed: 3, numRuns: 300 });
});

describe('innerXml', () => {
  it('repeats prefixes, inner declarations and references', () => {
    const content = 'a&lt;&amp;&gt;&#13;<p:b xmlns:q="u&quot;" q:k="&#9;&#10;é"/> <c>]]&gt;</c>z';
    expect(inner(tapeOf(`<r xmlns:p="urn:p" k="1">${content}</r>`))).toBe(content);
  });

  it('can leave out marked elements', () => {
    const tape = tapeOf('<r>a<m><x/></m>b<n/></r>');
    tape.tokens[FIRST_TOKEN + Slot.Size]! |= xml.Bits.Marked;
    expect(inner(tape, true)).toBe('ab<n/>');
  });
});

describe('writeNodes', () => {
  it('gives each element the namespaces that were in scope', () => {
    const top = treeOf(
      '<a xmlns="urn:d" xmlns:p="urn:p"><b p:k="1">x</b><p:c xmlns=""><e/></p:c></a>',
    );
    const tape = new xml.Tape();
    tape.open('all', []);
    xml.writeNodes(tape, select('/*/*', top));
    tape.close();
    expect(inner(tape)).toBe(
      '<b xmlns="urn:d" xmlns:p="urn:p" p:k="1">x</b><p:c xmlns="" xmlns:p="urn:p"><e/></p:c>',
    );
  });

  it('refuses nodes that are no elements', () => {
    const attributes = select('//@k', treeOf('<a k="1"/>'));
    expect(() => xml.writeNodes(new xml.Tape(), attributes)).toThrow(/type "attribute"/);
  });

  it('knows parsed input by its one method', () => {
    const top = treeOf('<a/>');
    const parsed = { '~nodes': () => [top] };
    expect([xml.nodesOf(parsed), xml.nodesOf([parsed, parsed])]).toEqual([[top], [top, top]]);
    for (const other of ['<a/>', ['<a/>'], [], null, new Uint8Array(1)])
      expect(xml.nodesOf(other)).toBeUndefined();
  });
});

it('checks and mends names and characters', () => {
  expect(['a', 'é-1', '𐀀', '1a', 'a:b', 'a b', ''].map(xml.isLocalName)).toEqual([
    true,
    true,
    true,
    false,
    false,
    false,
    false,
  ]);
  expect(['a:b', 'a:b:c', ':a', 'a:'].map(xml.isQualifiedName)).toEqual([
    true,
    false,
    false,
    false,
  ]);
  expect(['2024', 'a b', '-x', '', 'p:q'].map(xml.toLocalName)).toEqual([
    '_2024',
    'a_b',
    '_-x',
    '_',
    'p_q',
  ]);
  expect(['ok\t😀', 'a\0', '\uD800', '\uFFFE'].map(xml.forbiddenCharacterIn)).toEqual([
    undefined,
    'U+0000',
    'U+D800',
    'U+FFFE',
  ]);
});

import { FIRST_TOKEN, Slot, Token } from '@xmltab/core/xml';
import { describe, expect, it } from 'vitest';
import { latin1, parse, read } from './parse.js';

const recover = true;

/** The text of each `/r/p` that holds no damage. */
function wholeRecords(xml: string | Uint8Array) {
  const { tape } = parse(xml, { recover }, [65_536]);
  const records: string[] = [];
  for (let open = FIRST_TOKEN; open < tape.length; open += Slot.Size) {
    const path = tape.kindAt(open) === Token.Open ? tape.pathAt(open) : undefined;
    if (path?.local !== 'p' || path.parent?.local !== 'r' || path.depth !== 2) continue;
    let at = open;
    while (at < tape.closeOf(open) && tape.kindAt(at) !== Token.Damage) at += Slot.Size;
    if (at === tape.closeOf(open)) records.push(tape.values.text(tape.endAt(open), tape.endAt(at)));
  }
  return records;
}

describe('mending', () => {
  it('mends text in XHTML, but leaves the tags of HTML to its own parser', () => {
    expect(read('<html><p>R&D</p></html>', { recover }).error).toBeUndefined();
    expect(read('<html><p>a<br></p></html>', { recover }).error).toMatchObject({
      code: 'NOT_XML',
      remedies: expect.arrayContaining([{ set: { html: true } }]),
    });
  });

  it.each([
    ['R&D', 'R&D'],
    ['a &; b', 'a &; b'],
    ['&#x;', '&#x;'],
    ['&nbsp;', '\u00a0'],
    ['&other;', '&other;'],
    ['a\x0bb', 'ab'],
    ['a&#1;b', 'ab'],
    ['&#55357;&#56832;', '😀'],
  ])('mends %j in text and in attributes', (broken, mended) => {
    const notice = (line: number) => ({
      code: 'INPUT_MENDED',
      kind: 'altered',
      location: { line },
    });
    expect(read(`<r a="${broken}">\n${broken}</r>`, { recover })).toMatchObject({
      xml: `<r a="${mended}">\n${mended}</r>`,
      notices: [notice(1), notice(2)],
    });
  });

  it.each([
    ['<r>a]]>b</r>', '<r>a]]>b</r>'],
    ['<r><![CDATA[a\x00b]]></r>', '<r>ab</r>'],
    ['<r>a<!-- x -- <p/> -->b</r>', '<r>ab</r>'],
    ['<!-- c --><?xml version="1.0"?><r/>', '<r></r>'],
    ['Warning: in line 3\n<r/>', '<r></r>'],
    ['<r/>\x1a', '<r></r>'],
    ['<r/>\0\0\0\0', '<r></r>'],
    ['<!DOCTYPE r [<!ENTITY a "1"><!BAD>]><r>&a;</r>', '<r>1</r>'],
  ])('reads %j with one notice and no damage', (broken, xml) => {
    expect(read(broken, { recover })).toMatchObject({ xml, notices: [{}] });
  });
});

describe('skipping', () => {
  const record = (value: string | number) => `<p><n>${value}</n></p>\n`;

  const BROKEN = [
    '<p><n>x</m></p>',
    '<p><n>x</p>',
    '<p><n>x</n></q>',
    '<p><n>x</n>',
    '<p><n>cut',
    '<p><n>x</n></p',
    '<p><n>x</b>y</n></p>',
    '<p><n><b><i>x</b></i></n></p>',
    '<p><n>a<br>b</n></p>',
    '<p><n>1 < 2</n></p>',
    '<p><n>a <b c</n></p>',
    '<p><n>x</r></p>',
    '<p id=1><n>x</n></p>',
    '<p id="1" id="2"><n>x</n></p>',
    '<p id="a<b"><n>x</n></p>',
    '<p id="cut',
    '<p id=1/>',
    '<p><u:n>x</u:n></p>',
    '<p><n>Zo\xeb \xeb</n></p>',
    '<p><n><![CDATA[x</n></p>',
    '<p><n><!-- x</n></p>',
    '<p><n><? x</n></p>',
    '<n>x</n></p>',
    '</p>',
    '</r>',
  ];

  it.each(BROKEN)('loses only the record %j', (broken) => {
    const xml = latin1(`<r>\n${record(1)}${broken}\n${record(2)}${record(3)}</r>`);
    expect(wholeRecords(xml)).toEqual(['1', '2', '3']);
    const { notices } = read(xml, { recover });
    expect(notices!.map(({ location }) => location!.line).join()).toMatch(/^[34](,3)?$/);
  });

  it.each(BROKEN.slice(0, -1))('loses only %j when it comes first', (broken) => {
    expect(wholeRecords(latin1(`<r>${broken}${record(2)}${record(3)}</r>`))).toEqual(['2', '3']);
  });

  it('keeps the whole records of an input that is cut anywhere', () => {
    const xml = new TextEncoder().encode(
      `<r>${record('é')}<p a="1"><![CDATA[<p>]]>é&amp;<!--c--></p>`,
    );
    for (let end = 20; end < xml.length; end++) {
      expect(wholeRecords(xml.slice(0, end))).toEqual(['é']);
      expect(read(xml.slice(0, end), { recover }).notices).toMatchObject([{ kind: 'left-out' }]);
    }
  });

  it('starts afresh at a document that follows a truncated one', () => {
    const xml = `<r>${record(1)}<p><n>cu<?xml version="1.0"?><r>${record(2)}</r>`;
    expect(wholeRecords(xml)).toEqual(['1', '2']);
  });

  it('finds a missing end tag whose parent ends beyond sight', () => {
    const many = record('x'.repeat(1000)).repeat(9000);
    expect(wholeRecords(`<r><p><n>1</n>${many}</r>`)).toHaveLength(9000);
  });

  it('finds missing end tags that come thick and fast', () => {
    const pair = `${record('x'.repeat(1000))}<p><n>cut</n>`;
    expect(wholeRecords(`<r>${pair.repeat(9000)}</r>`)).toHaveLength(9000);
  });

  it('leaves well-formed nesting alone', () => {
    const many = record('x'.repeat(1000)).repeat(9000);
    for (const xml of [
      `<r>${record(1)}<p><n/>${record(2)}<p><p/></p></p></r>`,
      `<r><p>${many}</p></r>`,
      `<r><p><n/>${record(1)}<p><p/></p>${many}</p></r>`,
    ]) {
      expect(parse(xml, { recover }, [65_536]).parser.notices).toEqual([]);
    }
  });

  it('lists the first 10,000 places and counts the rest', () => {
    const { notices } = parse(`<r>${record('&').repeat(10_500)}</r>`, { recover }).parser;
    expect(notices).toHaveLength(10_001);
    expect(notices.at(-1)).toMatchObject({ count: 500, location: { line: 10_001 } });
  });
});

describe('the advice to use recover', () => {
  it.each([
    ['text before the root', 'The tree is below.\n<r/>', true],
    ['a long text before the root', `${'word '.repeat(200)}<r/>`, true],
    ['an undecodable byte', latin1('<r><p>\xff</p><p/></r>'), true],
    ['half a surrogate pair', '<r><p>\ud800</p><p/></r>', true],
    ['an external entity', '<!DOCTYPE r [<!ENTITY e SYSTEM "e.xml">]><r>&e;</r>', true],
    ['an unclosed DOCTYPE', '<!DOCTYPE r [<r></r>', true],
    ['text alone', 'No tree here.', false],
    ['a cut in the prolog', '<?xml version="1.0"?><!-- The', false],
    ['a cut in the tag of the root', '<r id="', false],
    ['an unknown encoding', latin1('<?xml version="1.0" encoding="none"?><r/>'), false],
  ])('is given for %s only if it works', (_, input, works) => {
    const { error } = read(input);
    expect(error).toBeDefined();
    expect(error!.remedies.some((each) => 'set' in each && each.set.recover === true)).toBe(works);
    expect(read(input, { recover }).error === undefined).toBe(works);
  });
});

import { createHash } from 'node:crypto';
import { Tape, XmlParser } from '@xmltab/core/xml';
import { describe, expect, it, vi } from 'vitest';
import { root } from '../../../../tooling/fuzz/documents.js';
import { Random } from '../../../../tooling/fuzz/random.js';
import { SaxesLane } from '../../src/xml/parser/saxes-lane.js';
import { sharedKernel } from '../../src/xml/scanner/kernel.js';
import { outcome, parse, show, type Options } from './parse.js';

/** A digest of all that a parse leaves, which is much quicker to make than its `outcome`. */
function digestOf(xml: string, options: Options) {
  const { tape, parser } = parse(xml, options);
  return createHash('sha1')
    .update(tape.tokens.subarray(0, tape.length))
    .update(tape.values.contents())
    .update(tape.table.tags.map(({ name, path }) => `${name} ${path.uri}`).join())
    .update(JSON.stringify([parser.measure(), tape.droppedMarkup]))
    .digest('hex');
}

function expectLanesToAgree(xml: string) {
  expect(digestOf(xml, {})).toBe(digestOf(xml, { fast: false }));
}

const times = (count: number, piece: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => piece(index)).join('');

describe('the kernel', () => {
  it.each([
    ['attributes in any order', '', '<a x="1" y=\'2\'/><a y=\'2\' x="1" /><a\n  y="&lt;"/>'],
    ['children in any order', '', '<a><b/><bb>1</bb></a><a><bb/><b>2</b ></a><a/>'],
    ['names above ASCII', '', '<größe 名="é">日本</größe>'],
    ['namespace declarations', '', '<p:a xmlns:p="u" p:x="1"><b xmlns="v"/></p:a>'],
    ['comments and CDATA', '', '<a><!-- - --><![CDATA[<]]]></a>'],
    ['an unused ATTLIST', '<!ATTLIST z k CDATA "d">', '<a x="1">t</a>'],
    ['defaults and tokens', '<!ATTLIST a k CDATA "d" t NMTOKENS "e">', '<a/><a t=" x  y " k=""/>'],
  ])('reads %s by itself once it has met them', (_, subset, records) => {
    const work = (count: number) => {
      const spies = [vi.spyOn(Tape.prototype, 'open'), vi.spyOn(SaxesLane.prototype, 'parts')];
      parse(`<!DOCTYPE r [${subset}]><r>${records.repeat(count)}</r>`);
      const calls = spies.map((spy) => spy.mock.calls.length);
      vi.restoreAllMocks();
      return calls;
    };
    expect(work(50)).toEqual(work(1));
    expectLanesToAgree(`<!DOCTYPE r [${subset}]><r>${records.repeat(3)}</r>`);
  });

  it('reads every kind of token across the end of a window', () => {
    const record = '<a k="é&amp;\r\n">]]&#x1F600;日\r\n<![CDATA[]]]><!---->\r<b xmlns="u" /></a\n>';
    for (let shift = 0; shift < 90; shift++) {
      const xml = `<r>${record}${' '.repeat(262_144 - 170 + shift)}${record}</r>`;
      expectLanesToAgree(xml);
    }
  });

  it('reads long generated documents, and finds a fault at their end', () => {
    const random = new Random(1);
    const body = times(200, () => root(random, false));
    expectLanesToAgree(`<all>${body}</all>`);
    const { error } = outcome(`<all>${body}</al>`);
    expect(error?.code).toBe('MALFORMED_XML');
    expect(error).toEqual(outcome(`<all>${body}</al>`, { fast: false }).error);
  });

  it('reads more tokens and defaults than it has room for at once', () => {
    const subset = `<!ATTLIST a ${times(20, (index) => `k${index} CDATA "${'v'.repeat(30)}" `)}>`;
    const xml = `<!DOCTYPE r [${subset}]><r>${'<a/>'.repeat(400)}${'<b/>'.repeat(40_000)}</r>`;
    expectLanesToAgree(xml);
  });

  it('gives back the memory that a long token took', () => {
    const before = sharedKernel();
    const value = 'v'.repeat(5_000_000);
    const { tape } = parse(`<r><a k=""/><a k="${value}"/><a k="1"/></r>`);
    expect(show(tape) === `<r><a k=""></a><a k="${value}"></a><a k="1"></a></r>`).toBe(true);
    expect(sharedKernel()).not.toBe(before);
  });

  it('starts afresh when its vocabulary is full', () => {
    const { resets } = sharedKernel()!;
    const name = (index: number) => `n${index}${'x'.repeat(10_000)}`;
    const xml = `<r>${times(450, (index) => `<a k="1"><${name(index)}/></a>`)}</r>`;
    expectLanesToAgree(xml);
    expect(sharedKernel()!.resets).toBeGreaterThan(resets);
  });

  it('keeps apart documents that are read in turns', () => {
    const documents = [
      '<r><a k="1"/><b/><a k="2"/><b/></r>',
      '<r><b/><a j="3"/><b/><a k="4"/></r>',
    ];
    const tapes = documents.map(() => new Tape());
    const parsers = tapes.map((tape) => new XmlParser(tape));
    for (let at = 0; at < documents[0].length; at += 5) {
      parsers.forEach((parser, index) => parser.write(documents[index].slice(at, at + 5)));
    }
    expect(tapes.map(show)).toEqual(documents.map((xml) => show(parse(xml, { fast: false }).tape)));
  });
});

import { Tape, XmlParser } from '@xmltab/core/xml';
import { describe, expect, it } from 'vitest';
import { bytesOf, read, show } from './parse.js';

function started(xml: string, options = {}) {
  const parser = new XmlParser(new Tape(), options);
  parser.write(bytesOf(xml));
  parser.flush();
  return parser;
}

describe('parsing in pieces', () => {
  it.each([
    ['<r><a/>\n', true],
    ['<r>text', true],
    ['<r><a', false],
    ['<r><!-- <a/>', false],
    ['<r><![CDATA[<a/>', false],
    ['<r>&am', false],
    ['<r>]', false],
  ])('after %j, settled is %s', (xml, settled) => {
    expect(started(xml).settled).toBe(settled);
  });

  it.each(['<a>&e;é</a>', '<a>&e;é</a>\r\n<a/>'])('locates a fault after skipping %j', (piece) => {
    const head = '<!DOCTYPE r [<!ENTITY e "x"><!ATTLIST a u CDATA "kg">]>\n<r>';
    const main = started(head);
    const tape = new Tape();
    tape.open('r', []);
    const other = new XmlParser(tape, { resume: structuredClone(main.resumePoint()) });
    other.write(bytesOf(piece));
    other.flush();
    expect(other.settled).toBe(true);
    expect(show(tape)).toContain('<r><a u="kg">xé</a>');

    main.skip(other.measure());
    expect(main.measure().bytes).toBe(bytesOf(head + piece).length);
    const { line, column } = read(`${head}${piece}<b/></x>`).error!;
    expect(() => main.write(bytesOf('<b/></x>'))).toThrow(`line ${line}, column ${column}:`);
  });

  it('gives no resume point where pieces depend on each other', () => {
    const costly = `<!DOCTYPE r [<!ENTITY e "${'x'.repeat(100)}">]><r>`;
    expect(started(costly).resumePoint()).toBeUndefined();
    expect(started('<r>\n', { recover: true }).resumePoint()).toBeUndefined();
    expect(started('<!-- c -->').resumePoint()).toBeUndefined();
  });

  it('is unsettled once another document brings another DTD', () => {
    const parser = started('<r>\n');
    parser.resumePoint();
    parser.write(bytesOf('</r><!DOCTYPE r [<!ATTLIST a u CDATA "kg">]><r>'));
    parser.flush();
    expect(parser.settled).toBe(false);
  });
});

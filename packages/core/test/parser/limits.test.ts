import { Tape, XmlParser } from '@xmltab/core/xml';
import { describe, expect, it } from 'vitest';
import { outcome, read } from './parse.js';

const refusal = (flag: string) => ({ code: 'LIMIT_EXCEEDED', hint: expect.stringContaining(flag) });

/** Entities `e1` to `e<levels>`, each ten of the one before. */
function laughs(leaf: string, levels: number) {
  const level = (n: number) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`;
  return `<!ENTITY e0 "${leaf}">${Array.from({ length: levels }, (_, n) => level(n)).join('')}`;
}

describe('limits', () => {
  it('refuses deep nesting', () => {
    const nested = (depth: number) => '<a>'.repeat(depth) + '</a>'.repeat(depth);
    expect(read(nested(1000)).error).toBeUndefined();
    expect(read(nested(1001)).error).toMatchObject({
      ...refusal('maxDepth'),
      column: 3001,
    });
  });

  it('refuses too many paths', () => {
    expect(read('<r><a/><b/><c/></r>', { maxPaths: 3 }).error).toMatchObject(refusal('maxPaths'));
  });

  it.each(['a', 'xmlns:a'])('refuses a tag with too many of %s before its end', (name) => {
    const xml = `<r${Array.from({ length: 100_001 }, (_, n) => ` ${name}${n}="u"`).join('')} !>`;
    for (const fast of [true, false]) {
      expect(outcome(xml, { fast }).error).toMatchObject(refusal('maxPaths'));
    }
  });

  it.each([
    ['text', (value: string) => `<r>${value}</r>`],
    [
      'text in parts',
      (value: string) => `<r>${value.slice(9)}<!---->&amp;<![CDATA[12345678]]></r>`,
    ],
    ['an attribute', (value: string) => `<r a="${value}"/>`],
    ['CDATA', (value: string) => `<r><![CDATA[${value}]]></r>`],
  ])('refuses %s one byte over the limit', (_, xml) => {
    const options = { maxValueSize: 5000 };
    expect(read(xml('x'.repeat(5000)), options).error).toBeUndefined();
    expect(read(xml('x'.repeat(5001)), options).error).toMatchObject(refusal('maxValueSize'));
  });

  it.each(['<r><!--', '<r a="', '<r><![CDATA[', '<r><?p ', '<!DOCTYPE r [', '<r', '<r>'])(
    'stops reading an endless %s',
    (start) => {
      const parser = new XmlParser(new Tape({ maxValueSize: 1_000_000 }));
      const chunk = new Uint8Array(1_000_000).fill(0x78);
      parser.write(start);
      expect(() => {
        for (let megabytes = 0; megabytes < 10; megabytes++) parser.write(chunk);
      }).toThrow(expect.objectContaining(refusal('maxValueSize')));
    },
  );

  it.each([
    ['text', laughs('lol', 9), '<r>&e9;</r>'],
    ['an attribute', laughs('lol', 9), '<r a="&e9;"/>'],
    ['a default', `${laughs('lol', 9)}<!ATTLIST r a CDATA "&e9;">`, '<r/>'],
    ['markup', laughs('<a/>', 9), '<r>&e9;</r>'],
    ['nothing', laughs('', 30), '<r>&e30;</r>'],
    ['one long entity', `<!ENTITY a "${'x'.repeat(50_000)}">`, `<r>${'&a;'.repeat(9000)}</r>`],
    [
      'one long default',
      `<!ATTLIST a b CDATA "${'x'.repeat(50_000)}">`,
      `<r>${'<a/>'.repeat(900)}</r>`,
    ],
  ])('refuses a blow-up of %s', (_, subset, body) => {
    expect(outcome(`<!DOCTYPE r [${subset}]>${body}`, { recover: true }).error).toMatchObject(
      refusal('maxEntityExpansion'),
    );
  });

  it('refuses a blow-up of parameter entities', () => {
    const dtd = laughs('lol', 9).replaceAll('ENTITY', 'ENTITY %').replaceAll('&', '%');
    expect(outcome('<r/>', { dtd }).error).toMatchObject(refusal('maxEntityExpansion'));
  });

  it('lets entities expand to ten times the input, or to what the option says', () => {
    const xml = (count: number) =>
      `<!DOCTYPE r [<!ENTITY a "${'x'.repeat(1000)}">]><r>${`${' '.repeat(110)}&a;`.repeat(count)}</r>`;
    expect(outcome(xml(12_000)).error).toBeUndefined();
    expect(read(xml(3), { maxEntityExpansion: 3000 }).error).toBeUndefined();
    expect(read(xml(4), { maxEntityExpansion: 3000 }).error).toMatchObject({
      code: 'LIMIT_EXCEEDED',
    });
  });

  it('refuses chains and content models too deep for the stack', () => {
    const chain = Array.from({ length: 20_000 }, (_, n) => `<!ENTITY e${n} "&e${n + 1};">`).join(
      '',
    );
    for (const subset of [chain, `<!ELEMENT r ${'('.repeat(20_000)}a>`]) {
      expect(outcome(`<!DOCTYPE r [${subset}]><r>&e0;</r>`).error?.code).toBe('LIMIT_EXCEEDED');
    }
  });
});

import { describe, expect, it } from 'vitest';
import { bytesOf, latin1, outcome, parse, read } from './parse.js';

describe('well-formed input', () => {
  it.each([
    ['<a/>', '<a></a>'],
    ['<a b="1" c=\'&lt;2\'>x&amp;&#233;&#x1F600;</a>', '<a b="1" c="<2">x&é😀</a>'],
    ['<a b="1\r\n\t2&#10;">x\r\ny\rz&#13;</a>', '<a b="1  2\n">x\ny\nz\r</a>'],
    ['<a>x<![CDATA[<]]]>y<!-- c -->z<?p d?>]]</a>', '<a>x<]yz]]</a>'],
    ['<a>]]&amp;>]&#93;]></a>', '<a>]]&>]]]></a>'],
    ['<é ü="😀">日本</é >', '<é ü="😀">日本</é>'],
    ['<a xmlns="u" xmlns:p="v" p:b="1"><p:c/></a>', '<{u}a {v}p:b="1"><{v}p:c></p:c></a>'],
    ['\ufeff<?xml version="1.0"?>\n<!-- c -->\n<a/>\n<?p?>\n', '<a></a>'],
    ['<a __proto__="1" constructor="2"/>', '<a __proto__="1" constructor="2"></a>'],
  ])('reads %j', (xml, expected) => {
    expect(read(xml)).toMatchObject({ xml: expected, notices: [] });
    expect(read(bytesOf(xml)).xml).toBe(expected);
  });

  it('keeps markup on request, but no blank space outside the root', () => {
    const xml = '<?p  d ?> <!--a--> <r>x<![CDATA[y]]><!--b--><?q?></r> <!--c-->';
    expect(read(xml, { keepMarkup: true }).xml).toBe(
      '<?p d ?><!--a--><r>x<![CDATA[y]]><!--b--><?q ?></r><!--c-->',
    );
  });

  it('gives the fields of the declaration', () => {
    const { parser } = parse('<?xml version="1.0" encoding=\'UTF-8\' standalone="yes" ?><a/>');
    expect(parser.declaration).toEqual({ version: '1.0', encoding: 'UTF-8', standalone: true });
  });
});

describe('leniency', () => {
  it.each([
    '\n <?xml version="1.0"?><a/>',
    '\ufeff\ufeff<?xml version="1.0"?><a/>',
    '<a/><a/>',
    '<?xml version="1.0"?><a/>\n\ufeff<?xml version="1.0"?><a/>',
  ])('takes %j unless strict', (xml) => {
    expect(read(xml).xml).toContain('<a></a>');
    expect(read(xml, { strict: true }).error).toBeDefined();
  });

  it('counts the roots in one notice', () => {
    expect(read('<a/>\n<a/>\n<b/>').notices).toMatchObject([
      { code: 'SEVERAL_ROOTS', message: expect.stringContaining('3 '), location: { line: 2 } },
    ]);
  });
});

describe('errors', () => {
  it.each([
    ['<r>\n<n>R&D</n>\n</r>', 2, 5, 'This "&" starts no entity'],
    ['<r a="é R&D" b="c;"/>', 1, 10, 'This "&" starts no entity'],
    ['<r>\r\n😀é</b></r>', 2, 3, 'The end tag </b> does not match the open element <r>.'],
    ['\ufeff<r>a < b</r>', 1, 6, 'This "<" starts no tag.'],
    ['<r><p>\ncut', 2, 4, 'The input ends inside <p>'],
    ['<r><p a="1', 1, 4, 'The input ends inside a tag in <r>'],
    ['<r><!-- x</r>', 1, 4, 'The input ends inside a comment in <r>'],
    ['<r a=1/>', 1, 6, 'The value of the attribute "a" is not in quotes.'],
    ['<r a/>', 1, 5, 'There cannot be "/" at this place in the tag <r>.'],
    ['<r a b="1"/>', 1, 6, 'There is no "=" and value after the attribute "a".'],
    ['<r a="1" a="2"/>', 1, 1, 'The attribute "a" appears twice.'],
    ['<r a="1<2"/>', 1, 8, 'A value in the tag <r> holds a "<"'],
    ['<r a="say "hi""/>', 1, 12, 'Text follows the closing quote'],
    ['<r>a]]>b</r>', 1, 5, 'Text cannot hold "]]>".'],
    ['<r>a\x01</r>', 1, 5, 'XML does not allow the character U+0001.'],
    ['<r a="\uffff"/>', 1, 7, 'XML does not allow the character U+FFFF.'],
    ['<r>&#0;</r>', 1, 4, '"&#0;" stands for a character that XML does not allow.'],
    ['<r><!-- a -- b --></r>', 1, 11, 'A comment cannot hold "--".'],
    ['<r>\n <p:a/></r>', 2, 2, 'The prefix "p" of "p:a" is not declared.'],
    ['<r/>x', 1, 5, 'There is text after the end of the root element.'],
    ['<r/></r>', 1, 5, 'The end tag </r> has no start tag.'],
    ['<r><?p?x?></r>', 1, 4, 'This processing instruction has no valid name.'],
    ['<!-- c --><?xml version="1.0"?><r/>', 1, 11, 'An XML declaration can only stand at'],
    ['<?xml version="2"?><r/>', 1, 16, 'cannot have "2" as its version'],
    ['<?xml version="1.0"?>', 1, 22, 'The input has no root element.'],
  ])('locates the fault in %j', (xml, line, column, reason) => {
    expect(read(bytesOf(xml), { file: 'in.xml' }).error).toMatchObject({
      code: 'MALFORMED_XML',
      file: 'in.xml',
      line,
      column,
      reason: expect.stringContaining(reason),
    });
  });

  it('gives an excerpt with a caret, and points to recover', () => {
    expect(() => parse(`<r>\n\t<n>${'é'.repeat(60)} R&D\x1b</n>\n</r>`)).toThrow(
      expect.objectContaining({
        excerpt: { text: `…${'é'.repeat(48)} R&D\ufffd</n>`, caret: 51 },
        remedies: expect.arrayContaining([{ set: { recover: true } }]),
      }),
    );
  });

  it('counts lines and columns across many chunks', () => {
    const xml = `<r>${'<a>é</a>\r\n'.repeat(40_000)}${'<a>é</a>'.repeat(40_000)}&</r>`;
    expect(read(bytesOf(xml)).error).toMatchObject({ line: 40_001, column: 320_001 });
  });

  it.each([
    ['', 'EMPTY_INPUT', 'empty'],
    [' \n', 'EMPTY_INPUT', 'empty'],
    ['{"a": "<b>"}', 'NOT_XML', 'JSON'],
    ['[\n {"a": 1}]', 'NOT_XML', 'JSON'],
    ['a;b\n1;2\n', 'NOT_XML', 'CSV'],
    ['%PDF-1.7\n', 'NOT_XML', 'PDF'],
    ['PK\x03\x04\x14\x00\x00\x00[Content_Types].xml', 'NOT_XML', 'workbook'],
    ['\xd0\xcf\x11\xe0\xa1\xb1', 'NOT_XML', 'workbook'],
    ['\x1f\x8b\x08\x00', 'NOT_XML', 'compressed'],
    ['<!doctype html><p>a', 'NOT_XML', 'HTML'],
    ['<html><body><br></body></html>', 'NOT_XML', 'HTML'],
    ['hello', 'NOT_XML', 'does not start with "<"'],
    ['Lo\xa7\x94\x93@', 'BAD_ENCODING', 'EBCDIC'],
  ])('says what %j is', (input, code, word) => {
    expect(read(latin1(input)).error).toMatchObject({
      code,
      reason: expect.stringContaining(word),
    });
  });
});

it('finds the end of a long attribute value at every alignment', () => {
  for (let length = 8185; length < 8194; length++) {
    const value = `${'é>'.repeat(10)}${'x'.repeat(length)}'`;
    const { xml } = outcome(`<r a="${value}" b='"'/>`, { fast: false });
    expect(xml).toBe(`<r a="${value}" b="""></r>`);
  }
});

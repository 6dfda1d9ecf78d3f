import { describe, expect, it } from 'vitest';
import { latin1, parse, read } from './parse.js';

const withSubset = (subset: string, body: string) => `<!DOCTYPE r [${subset}]>\n${body}`;

describe('the internal subset', () => {
  it.each([
    [
      '<!ENTITY a "Acme"><!ENTITY b "&a; Ltd">',
      '<r n="&b;">&b;</r>',
      '<r n="Acme Ltd">Acme Ltd</r>',
    ],
    ['<!ENTITY a "1"><!ENTITY a "2">', '<r>&a;</r>', '<r>1</r>'],
    ['<!ENTITY a "<b c=\'&d;\'>&d;</b>!"><!ENTITY d "x">', '<r>&a;</r>', '<r><b c="x">x</b>!</r>'],
    ['<!ENTITY a "&#38;#60;">', '<r n="&a;">&a;</r>', '<r n="<"><</r>'],
    ['<!ENTITY a "1\r\n2&#13;">', '<r n="&a;">&a;</r>', '<r n="1 2 ">1\n2\r</r>'],
    ['<!ENTITY % p "<!ENTITY a \'x\'>"> %p;', '<r>&a;</r>', '<r>x</r>'],
    ['<!ENTITY __proto__ "x"><!-- ]> \' --><?p ]>?>', '<r>&__proto__;</r>', '<r>x</r>'],
    ['<!ATTLIST r u CDATA "kg" v CDATA "1">', '<r v="2"/>', '<r v="2" u="kg"></r>'],
    ['<!ATTLIST r t NMTOKENS #IMPLIED>', '<r t=" a  b " u=" c "/>', '<r t="a b" u=" c "></r>'],
    ['<!ATTLIST r xmlns CDATA #FIXED "u">', '<r><a/></r>', '<{u}r><{u}a></a></r>'],
  ])('applies %j', (subset, body, xml) => {
    expect(read(withSubset(subset, body))).toMatchObject({ xml, notices: [] });
  });

  it.each([
    ['', '<r>&nbsp;</r>', 'UNKNOWN_ENTITY', '"&nbsp;" is not declared'],
    ['<!ENTITY a "&b;">', '<r>&a;</r>', 'UNKNOWN_ENTITY', 'This is in the entity "a".'],
    ['<!ENTITY a "&b;"><!ENTITY b "&a;">', '<r>&a;</r>', 'MALFORMED_XML', 'refers to itself'],
    ['<!ENTITY a "<b>">', '<r>&a;</b></r>', 'MALFORMED_XML', '<b> is not closed'],
    ['<!ENTITY a "</r>">', '<r>&a;', 'MALFORMED_XML', 'has no start tag'],
    ['<!ENTITY a SYSTEM "a.txt">', '<r>&a;</r>', 'EXTERNAL_RESOURCE', '"a" stands for "a.txt"'],
  ])('locates the reference with %j in %j', (subset, body, code, reason) => {
    expect(read(withSubset(subset, body)).error).toMatchObject({
      code,
      reason: expect.stringContaining(reason),
      line: 2,
      column: 4,
    });
  });

  it('locates a fault in a declaration', () => {
    expect(read(withSubset('\r\n<!ELEMENT é (a|b,c)>', '<r/>')).error).toMatchObject({
      reason: 'The DTD has "," where "|" or ")" should be.',
      line: 2,
      column: 17,
    });
  });

  it('refuses an external parameter entity by name', () => {
    expect(read(withSubset('<!ENTITY % p SYSTEM "p.ent"> %p;', '<r/>')).error).toMatchObject({
      code: 'EXTERNAL_RESOURCE',
      reason: expect.stringContaining('p.ent'),
    });
  });

  it('does not carry over to the next document', () => {
    const first = withSubset('<!ATTLIST r u CDATA "kg">', '<r/>');
    expect(read(`${first}<r/><?xml version="1.0"?><r/>`).xml).toBe(
      '<r u="kg"></r><r u="kg"></r><r></r>',
    );
  });

  it('is exposed as a model', () => {
    const subset = `<!ELEMENT r ( a , (b|c)* )+><!ATTLIST r k (x|y) "x"><!NOTATION n PUBLIC "N">
      <!ENTITY e SYSTEM "e.png" NDATA n>`;
    const doctype = parse(`<!DOCTYPE r PUBLIC "P" "r.dtd" [${subset}]><r/>`).parser.doctype!;
    expect(doctype).toMatchObject({
      name: 'r',
      publicId: 'P',
      systemId: 'r.dtd',
      internalSubset: subset,
    });
    expect(doctype.elements.get('r')?.content).toBe('(a,(b|c)*)+');
    expect(doctype.attributes.get('r')?.get('k')).toMatchObject({
      values: ['x', 'y'],
      defaultValue: 'x',
    });
    expect(doctype.notations.get('n')?.publicId).toBe('N');
    expect(doctype.entities.get('e')).toMatchObject({ systemId: 'e.png', notation: 'n' });
  });
});

describe('the external subset', () => {
  const xml = '<!DOCTYPE r SYSTEM "r.dtd">\n<r n="&eacute;">Zo&euml; &euml;</r>';

  it("gives way to HTML's entities, with one notice", () => {
    expect(read(xml)).toMatchObject({
      xml: '<r n="é">Zoë ë</r>',
      notices: [{ code: 'HTML_ENTITIES', location: { line: 2 } }],
    });
    expect(read(xml.replace('euml', 'other')).error).toMatchObject({ code: 'UNKNOWN_ENTITY' });
  });

  it('is read when given, in its own encoding', () => {
    const dtd = latin1(`<?xml encoding="latin1"?><!ENTITY % on "INCLUDE"><!ENTITY % t "CDATA">
      <![%on;[<!ENTITY euml "\xeb%t;">]]><![IGNORE[<![ x ]]><!ENTITY eacute "no">]]>
      <!ENTITY eacute "e"><!ATTLIST r u %t; "kg">`);
    const expected = { xml: '<r n="e" u="kg">ZoëCDATA ëCDATA</r>', notices: [] };
    expect(read(xml, { dtd })).toMatchObject(expected);
    expect(read(xml.slice(xml.indexOf('\n')), { dtd })).toMatchObject(expected);
  });

  it('comes second to the internal one', () => {
    expect(
      read(withSubset('<!ENTITY a "in">', '<r>&a;</r>'), { dtd: '<!ENTITY a "out">' }).xml,
    ).toBe('<r>in</r>');
  });

  it('names the files that it refers to, and reads on without them', () => {
    const dtd = '<!ENTITY % m SYSTEM "m.ent">%m;<!ELEMENT r (%model;)><!ATTLIST r u CDATA "kg">';
    expect(read(xml, { dtd })).toMatchObject({
      xml: '<r n="é" u="kg">Zoë ë</r>',
      notices: [
        { code: 'DTD_PARTS_NOT_READ', items: [{ name: 'm.ent' }] },
        { code: 'HTML_ENTITIES' },
      ],
    });
  });

  it('gives the line of its own fault', () => {
    expect(read(xml, { dtd: '\n\n<!ENTITY a>' }).error?.reason).toContain(
      'external DTD, at line 3',
    );
  });

  it('comes from a resolver, with the entities that it declares', () => {
    const files = new Map([
      ['r.dtd', '<!ENTITY part SYSTEM "part.xml">'],
      ['part.xml', '<?xml encoding="UTF-8"?><b>1</b>'],
    ]);
    const requests: unknown[] = [];
    const { tape } = parse('<!DOCTYPE r SYSTEM "r.dtd"><r>&part;&part;</r>', {
      resolveExternal: (request) => (requests.push(request), files.get(request.systemId)),
    });
    expect(tape.paths.nodes.map(({ local }) => local)).toEqual(['', 'r', 'b']);
    expect(requests).toEqual([{ systemId: 'r.dtd' }, { systemId: 'part.xml', base: 'r.dtd' }]);
  });
});

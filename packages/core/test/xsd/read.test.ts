import { contentOf, readXsd, type Xsd, type XsdComplexType } from '@xmltab/core/xsd';
import { describe, expect, it } from 'vitest';
import { leaf, MANY, OPTIONAL, parent, schema, schemaText } from './schemas.js';

function children({ elements }: Xsd): string[] {
  return contentOf(elements[0]!.type).children.map(
    ({ element, min, max, isAlternative }) =>
      `${element.uri && `{${element.uri}}`}${element.local} ${min}-${max}${isAlternative ? ' or' : ''}`,
  );
}

describe('readXsd', () => {
  it('multiplies the bounds of groups, and knows alternatives', () => {
    const xsd = schema(
      parent(
        'r',
        `${leaf('a')}<xs:choice>${leaf('b')}${leaf('c', 'int', 'maxOccurs="3"')}</xs:choice>
         <xs:group ref="g" ${OPTIONAL} ${MANY}/>${leaf('a', 'string', OPTIONAL)}${leaf('no', 'int', 'maxOccurs="0"')}`,
      ) + `<xs:group name="g"><xs:sequence>${leaf('d')}</xs:sequence></xs:group>`,
    );
    expect(children(xsd)).toEqual(['a 1-2', 'b 0-1 or', 'c 0-3 or', 'd 0-Infinity']);
  });

  it('inherits facets, and keeps values and documentation', () => {
    const { elements } = schema(`
      <xs:element name="r" type="Small" nillable="true" default="1">
        <xs:annotation><xs:documentation> How
          many </xs:documentation></xs:annotation></xs:element>
      <xs:simpleType name="Small"><xs:restriction base="Digits">
        <xs:pattern value="1"/><xs:pattern value="2"/><xs:enumeration value="1"/></xs:restriction></xs:simpleType>
      <xs:simpleType name="Digits"><xs:restriction base="xs:byte">
        <xs:pattern value="\\d"/><xs:totalDigits value="1"/></xs:restriction></xs:simpleType>`);
    expect(elements[0]).toMatchObject({
      nillable: true,
      default: '1',
      documentation: 'How many',
      type: {
        builtIn: 'byte',
        primitive: 'decimal',
        facets: {
          patterns: ['\\d', '1|2'],
          enumeration: [{ value: '1' }],
          totalDigits: 1,
          fractionDigits: 0,
          maxInclusive: '127',
        },
      },
    });
  });

  it('extends and restricts complex types', () => {
    const xsd = schema(`<xs:element name="r" type="C"/>
      <xs:complexType name="A"><xs:sequence>${leaf('a')}${leaf('x', 'int', OPTIONAL)}</xs:sequence>
        <xs:attribute name="p"/><xs:attribute name="q"/></xs:complexType>
      <xs:complexType name="B"><xs:complexContent><xs:restriction base="A"><xs:sequence>${leaf('a')}</xs:sequence>
        <xs:attribute name="p" use="prohibited"/></xs:restriction></xs:complexContent></xs:complexType>
      <xs:complexType name="C"><xs:complexContent><xs:extension base="B"><xs:sequence>${leaf('c')}</xs:sequence>
        <xs:attribute ref="xml:lang" use="required"/></xs:extension></xs:complexContent></xs:complexType>`);
    expect(children(xsd)).toEqual(['a 1-1', 'c 1-1']);
    expect((xsd.elements[0]!.type as XsdComplexType).attributes).toMatchObject([
      { local: 'q', required: false },
      { local: 'lang', required: true },
    ]);
  });

  it('follows includes, imports and substitution groups, each file once', () => {
    const xsd = schema(
      `<xs:include schemaLocation="sub/a.xsd"/><xs:import namespace="o" schemaLocation="o.xsd"/>
       ${parent('r', '<xs:group ref="g"/><xs:element ref="o:head"/>')}`,
      'xmlns="t" xmlns:o="o" targetNamespace="t"',
      {
        'sub/a.xsd': schemaText(
          `<xs:include schemaLocation="../sub/a.xsd"/><xs:element name="e"/>
           <xs:group name="g"><xs:sequence><xs:element ref="e"/>${leaf('local')}</xs:sequence></xs:group>`,
        ),
        'o.xsd': schemaText(
          `${leaf('head', 'int', 'abstract="true"')}
           <xs:element name="x" substitutionGroup="head"/><xs:element name="y" substitutionGroup="x"/>`,
          'xmlns="o" targetNamespace="o"',
        ),
      },
    );
    expect(children(xsd)).toEqual(['{t}e 1-1', 'local 1-1', '{o}x 0-1 or', '{o}y 0-1 or']);
    expect(xsd.roots.map(({ local }) => local)).toEqual(['r']);
    expect(xsd.elements.at(-1)!.type).toMatchObject({ builtIn: 'int' });
  });

  it('lets a redefinition build on its original', () => {
    const xsd = schema(
      `<xs:redefine schemaLocation="a.xsd"><xs:complexType name="T"><xs:complexContent><xs:extension base="T">
         <xs:sequence>${leaf('new')}</xs:sequence></xs:extension></xs:complexContent></xs:complexType></xs:redefine>`,
      '',
      {
        'a.xsd': schemaText(
          `<xs:element name="r" type="T"/><xs:complexType name="T"><xs:sequence>${leaf('old')}</xs:sequence></xs:complexType>`,
        ),
      },
    );
    expect(children(xsd)).toEqual(['old 1-1', 'new 1-1']);
  });

  it('knows which elements declare a key', () => {
    const key = '<xs:key name="k"><xs:selector xpath="."/><xs:field xpath="."/></xs:key>';
    const { elements } = schema(`<xs:element name="a">${key}</xs:element>${leaf('b')}`);
    expect(elements.map((each) => each.hasIdentityConstraints)).toEqual([true, false]);
  });

  it('reads an import from the web from a copy beside it, if that has its namespace', () => {
    const body = `<xs:import namespace="o" schemaLocation="https://example.org/v1/o.xsd"/><xs:element name="r" type="o:T"/>`;
    const beside = (namespace: string) => ({
      'o.xsd': schemaText('<xs:complexType name="T"/>', `targetNamespace="${namespace}"`),
    });
    expect(schema(body, 'xmlns:o="o"', beside('o')).notices).toMatchObject([
      { code: 'IMPORT_FROM_COPY' },
    ]);
    expect(() => schema(body, 'xmlns:o="o"', beside('other'))).toThrow('which was not found');
  });

  it('needs a missing import only if it is used', () => {
    const imports = '<xs:import namespace="o" schemaLocation="o.xsd"/>';
    expect(schema(imports + leaf('r')).notices).toMatchObject([{ code: 'IMPORT_NOT_READ' }]);
    expect(() => schema(`${imports}<xs:element name="r" type="o:T"/>`, 'xmlns:o="o"')).toThrow(
      /"o.xsd", which was not found/,
    );
  });

  it('does not expand groups that double at each level', () => {
    const groups = Array.from({ length: 50 }, (_, level) => {
      const inner = level === 49 ? leaf('a') : `<xs:group ref="g${level + 1}"/>`.repeat(2);
      return `<xs:group name="g${level}"><xs:sequence>${inner}</xs:sequence></xs:group>`;
    });
    const xsd = schema(parent('r', '<xs:group ref="g0"/>') + groups.join(''));
    expect(children(xsd)).toEqual([`a ${2 ** 49}-${2 ** 49}`]);
  });

  it('refuses a chain of extensions that would exhaust the stack', () => {
    const types = Array.from({ length: 300 }, (_, level) => {
      const base = level === 0 ? 'xs:anyType' : `T${level - 1}`;
      return `<xs:complexType name="T${level}"><xs:complexContent><xs:extension base="${base}">
        <xs:sequence>${leaf(`a${level}`)}</xs:sequence></xs:extension></xs:complexContent></xs:complexType>`;
    });
    expect(() => schema(types.join(''))).toThrow(/chain of over 200/);
  });

  it.each([
    ['<xs:element name="r" type="T"/>', /element "r" refers to the type "T"/],
    ['<xs:element name="r" type="p:T"/>', /prefix "p"/],
    ['<xs:element name="r" substitutionGroup="r"/>', /in terms of itself/],
    [parent('r', leaf('a', 'int', 'maxOccurs="many"')), /"many" for its maxOccurs/],
  ])('refuses %s', (body, message) => {
    expect(() => schema(body)).toThrow(message);
  });

  it('refuses a document that is no schema', () => {
    expect(() => readXsd('<shop/>')).toThrow(/not an XML Schema/);
  });
});

import { xsdToTemplate } from '@xmltab/core/xsd';
import { templateToXlsx } from '@xmltab/io/node';
import Excel from 'exceljs';
import { describe, expect, it } from 'vitest';
import { leaf, MANY, OPTIONAL, parent, schema } from '../../core/test/xsd/schemas.js';

function coded(name: string, values: string[]): string {
  const list = values.map((value) => `<xs:enumeration value="${value}"/>`).join('');
  return `<xs:element name="${name}"><xs:annotation><xs:documentation>A code.</xs:documentation></xs:annotation>
    <xs:simpleType><xs:restriction base="xs:string">${list}</xs:restriction></xs:simpleType></xs:element>`;
}

const xsd = schema(
  parent(
    'doc',
    leaf('version', 'string', 'fixed="2"') +
      leaf('memo', 'string', OPTIONAL) +
      leaf('day', 'date') +
      `<xs:choice>${leaf('nothing')}${parent(
        'pay',
        `<xs:choice>${leaf('iban')}${leaf('card')}</xs:choice>` +
          parent('to', leaf('name') + leaf('town') + leaf('fax', 'string', OPTIONAL), OPTIONAL) +
          coded('kind', ['01', '02']) +
          coded('why', ['a, b', 'c']),
        MANY,
      )}</xs:choice>`,
  ),
);

const needs = (options: object): string =>
  xsdToTemplate(xsd, { records: 'pay', ...options })
    .map(({ name, need }) => `${name}:${need[0]}`)
    .join(' ');

describe('a template', () => {
  it('has what is required, then alternatives, then what was asked for', () => {
    const always = 'day:r kind:r why:r iban:a card:a';
    expect(needs({})).toBe(always);
    expect(needs({ add: 'to.name' })).toBe(`${always} name:o town:o`);
    expect(needs({ add: 'iban' })).toBe('day:r kind:r why:r iban:a');
    expect(needs({ optional: true })).toBe(`${always} memo:o name:o town:o fax:o`);
  });

  it('repeats the columns of an element that must occur twice', () => {
    const twice = parent('side', leaf('a') + leaf('b'), 'minOccurs="2" maxOccurs="3"');
    const own = schema(parent('doc', twice + parent('pay', leaf('c'), `minOccurs="2" ${MANY}`)));
    expect(xsdToTemplate(own, { records: 'pay' }).map(({ name }) => name)).toEqual([...'ababc']);
  });

  it('has notes, drop-down lists and text formats in a workbook', async () => {
    const bytes = await templateToXlsx(xsdToTemplate(xsd, { records: 'pay' }));
    const workbook = await new Excel.Workbook().xlsx.load(bytes.buffer as ArrayBuffer);
    const [sheet, lists] = workbook.worksheets;
    expect(sheet.getRow(1).values).toEqual([undefined, 'day', 'kind', 'why', 'iban', 'card']);
    expect(sheet.getCell('B1').note).toBe('Required: one of 01, 02.\nA code.\n/doc/pay/kind');
    expect([1, 2].map((at) => sheet.getColumn(at).numFmt)).toEqual(['yyyy-mm-dd', '@']);
    expect(sheet.getCell('B2').dataValidation.formulae).toEqual(['"01,02"']);
    expect(sheet.getCell('B2').dataValidation.prompt).toMatch(/^A code\.\s+one of 01, 02$/);
    expect(sheet.getCell('C2').dataValidation.formulae).toEqual(["'Allowed values'!$A$1:$A$2"]);
    expect([lists.state, lists.getCell('A1').value]).toEqual(['hidden', 'a, b']);
  });
});

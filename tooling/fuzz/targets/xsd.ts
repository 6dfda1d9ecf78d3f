import { parseMapping, xmlToTable, xmlToTables, XmltabError } from '@xmltab/core';
import { readXsd, recordPlace, XsdHeaders, xsdToMapping } from '@xmltab/core/xsd';
import { root } from '../documents.js';
import { mutateText } from '../mutate.js';
import type { Random } from '../random.js';
import { checkSame, resultOf, words, type Target } from '../target.js';

const NAMES = words('a¦b¦c¦r¦k');
const SIMPLE = words('xs:string¦xs:int¦xs:long¦xs:decimal¦xs:date¦xs:boolean¦xs:NMTOKENS¦S');
const COMPLEX = words('T0¦T1¦T2');
const OCCURS = words('¦¦ minOccurs="0"¦ maxOccurs="unbounded"¦ maxOccurs="0"¦ maxOccurs="2"');
const MARKUP = words(
  '"¦xs:¦T0¦S¦ ref="g"¦ base="T1"¦ mixed="true"¦ abstract="1"¦<xs:any/>¦99999999999¦-1¦__proto__',
);

const OPTIONS = [
  { tables: true },
  { tables: true, records: 'a' },
  { records: 'r' },
  { records: 'a', context: true },
  { records: ['a', 'b'], xsdDepth: 3 },
  { records: '/r/*', explode: 'b', names: 'path' },
  { records: 'r', nested: 'xml', stripNs: true },
] as const;

function group(random: Random, depth: number, mayRefer: boolean): string {
  const tag = random.pick(['sequence', 'choice']);
  const particle = (): string => {
    const occurs = random.pick(OCCURS);
    if (depth > 0 && random.oneIn(5)) return group(random, depth - 1, mayRefer);
    if (random.oneIn(12)) return `<xs:any${occurs}/>`;
    if (mayRefer && random.oneIn(8)) return `<xs:group ref="g"${occurs}/>`;
    if (random.oneIn(8)) return `<xs:element ref="head"${occurs}/>`;
    const type = random.pick(random.oneIn(2) ? SIMPLE : COMPLEX);
    return `<xs:element name="${random.pick(NAMES)}" type="${type}"${occurs}/>`;
  };
  return `<xs:${tag}>${particle()}${random.some(3, particle)}</xs:${tag}>`;
}

function complexType(random: Random, index: number): string {
  const attribute = (): string =>
    `<xs:attribute name="${random.pick(NAMES)}" type="${random.pick(SIMPLE)}"/>`;
  let body = group(random, 2, true) + random.some(2, attribute);
  if (index > 0 && random.oneIn(3)) {
    const tag = `xs:${random.pick(['extension', 'restriction'])}`;
    body = `<xs:complexContent><${tag} base="T${random.below(index)}">${body}</${tag}></xs:complexContent>`;
  }
  return `<xs:complexType name="T${index}" mixed="${random.oneIn(6)}">${body}</xs:complexType>`;
}

function schema(random: Random): string {
  const simple = random.pick([
    '<xs:list itemType="xs:int"/>',
    '<xs:union memberTypes="xs:int xs:decimal"/>',
    '<xs:restriction base="xs:decimal"><xs:totalDigits value="5"/><xs:fractionDigits value="2"/></xs:restriction>',
  ]);
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:include schemaLocation="self.xsd"/>
<xs:element name="r" type="T0"/><xs:element name="head" type="${random.pick(COMPLEX)}" abstract="true"/>
<xs:element name="b" substitutionGroup="head" nillable="true"/><xs:simpleType name="S">${simple}</xs:simpleType>
<xs:group name="g">${group(random, 1, false)}</xs:group>${COMPLEX.map((_, index) => complexType(random, index)).join('\n')}
</xs:schema>`;
}

/**
 * A schema, perhaps mutated, is read. Any mapping that it gives must be a valid one, and is used on
 * a document. The header made for a place must name that place.
 */
export const xsd: Target = async (random, show) => {
  const whole = schema(random);
  const text = random.oneIn(2) ? whole : mutateText(whole, random, MARKUP);
  const options = { ...random.pick(OPTIONS), maxColumns: 300 };
  const xml = root(random, false);
  show({ text, options, xml });
  const model = readXsd(text, { url: 'self.xsd', resolve: () => text });
  const mapping = xsdToMapping(model, options);
  try {
    parseMapping(JSON.stringify(mapping));
  } catch (cause) {
    throw cause instanceof XmltabError ? new Error(cause.message) : cause;
  }
  await resultOf(() => (mapping.kind === 'linked' ? xmlToTables : xmlToTable)(xml, { mapping }));
  if (!random.oneIn(10)) return;
  const record = recordPlace(model, '/r');
  const headers = new XsdHeaders(record);
  for (const place of record.children.flatMap((child) => [child, ...child.children])) {
    if (!place.valueType) continue;
    const header = headers.headerOf(place);
    checkSame(
      `The places of ${header}`,
      headers.matches(header).map((each) => each === place),
      [true],
    );
  }
};

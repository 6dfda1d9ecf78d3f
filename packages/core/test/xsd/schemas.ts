import { readXsd, type Xsd } from '@xmltab/core/xsd';

export function schemaText(body: string, attributes = ''): string {
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>${body}</xs:schema>`;
}

export function schema(body: string, attributes = '', files: Record<string, string> = {}): Xsd {
  return readXsd(schemaText(body, attributes), { resolve: (url) => files[url] });
}

export function sequence(particles: string, attributes = ''): string {
  return `<xs:complexType><xs:sequence>${particles}</xs:sequence>${attributes}</xs:complexType>`;
}

export function leaf(name: string, type = 'string', more = ''): string {
  return `<xs:element name="${name}" type="xs:${type}" ${more}/>`;
}

export function parent(name: string, particles: string, more = '', attributes = ''): string {
  return `<xs:element name="${name}" ${more}>${sequence(particles, attributes)}</xs:element>`;
}

export const MANY = 'maxOccurs="unbounded"';
export const OPTIONAL = 'minOccurs="0"';

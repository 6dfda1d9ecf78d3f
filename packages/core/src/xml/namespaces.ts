export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/';
export const XSI_NAMESPACE = 'http://www.w3.org/2001/XMLSchema-instance';

/** One `xmlns` attribute. The default namespace has the prefix `''`. */
export interface NamespaceDeclaration {
  readonly prefix: string;
  readonly uri: string;
}

/** Why XML's namespace rules forbid a declaration, if they do. */
export function declarationFault({ prefix, uri }: NamespaceDeclaration): string | undefined {
  if (prefix === 'xmlns' || uri === XMLNS_NAMESPACE) {
    return 'The prefix "xmlns" and its namespace cannot be declared.';
  }
  if ((prefix === 'xml') !== (uri === XML_NAMESPACE)) {
    return `The prefix "xml" and the namespace ${XML_NAMESPACE} belong only to each other.`;
  }
  if (prefix !== '' && uri === '') return `The prefix "${prefix}" is declared with no namespace.`;
  return undefined;
}

/** Whether an attribute of this name declares a namespace. */
export function declaresNamespace(name: string): boolean {
  return name.startsWith('xmlns') && (name.length === 5 || name[5] === ':');
}

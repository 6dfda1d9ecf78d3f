/** An element on its way out. Its names are valid, and its values are not yet escaped. */
export interface Element {
  readonly name: string;
  /** Namespaces and values in turn, declarations among them. */
  readonly attributes: readonly string[];
  /** What comes before its children. */
  readonly text: string;
  /** Whether `text` is well-formed markup, to be written as it is. */
  readonly isXml: boolean;
  readonly children: readonly Element[];
}

export const NONE: readonly never[] = [];

/** Whether indenting an element's children would change what it says. */
export function keepsSpace({ text, attributes }: Pick<Element, 'text' | 'attributes'>): boolean {
  if (text !== '') return true;
  for (let at = 0; at < attributes.length; at += 2) {
    if (attributes[at] === 'xml:space' && attributes[at + 1] === 'preserve') return true;
  }
  return false;
}

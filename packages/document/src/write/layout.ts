// Blank space between tags is layout only where it cannot be part of a text.
import type { ChildNode, ElementNode } from '@xmltab/core/xml';

export function isBlank(node: ChildNode | undefined): node is ChildNode & { value: string } {
  return node?.kind === 'text' && !/[^ \t\r\n]/.test(node.value);
}

/** What an element's own `xml:space` says about keeping blanks, if it has one. */
export function preservesSpace({ attributes }: ElementNode): boolean | undefined {
  const found = attributes.find(({ prefix, local }) => prefix === 'xml' && local === 'space');
  return found && found.value === 'preserve';
}

/**
 * Whether an element holds markup and no text but blanks that only lay it out. A lone space
 * between two elements, as in `<p><b>one</b> <i>two</i></p>`, separates words and so is text.
 */
export function hasOnlyLayout({ firstChild }: ElementNode): boolean {
  let hasMarkup = false;
  const isPadded = isBlank(firstChild);
  for (let node = firstChild; node; node = node.next) {
    if (node.kind === 'cdata') return false;
    if (node.kind !== 'text') hasMarkup = true;
    else if (!isBlank(node)) return false;
    else if (!isPadded && node.next?.kind === 'element' && !node.value.includes('\n')) return false;
  }
  return hasMarkup;
}

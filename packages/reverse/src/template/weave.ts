import { escapeText } from '@xmltab/core/xml';
import { NONE, type Element } from '../element.js';
import { Layout } from '../write/layout.js';

let layout: Layout | undefined;

/**
 * A record of prose has its whole text in one cell, and its children's in others. This puts each
 * child where its text first stands free, so that no text is doubled. The rest follow at the end.
 */
export function woven(element: Element): Element {
  const { text } = element;
  const placed: { start: number; end: number; child: Element }[] = [];
  for (const child of element.children) {
    const own = textOf(child);
    let start = own === '' ? -1 : text.indexOf(own);
    const isTaken = (): boolean =>
      placed.some((other) => start < other.end && other.start < start + own.length);
    while (start >= 0 && isTaken()) start = text.indexOf(own, start + 1);
    if (start < 0) placed.push({ start: text.length, end: text.length, child });
    else placed.push({ start, end: start + own.length, child });
  }
  let xml = '';
  let at = 0;
  for (const { start, end, child } of placed.sort((a, b) => a.start - b.start)) {
    xml += escapeText(text.slice(at, start)) + (layout ??= new Layout()).text(child);
    at = end;
  }
  return { ...element, text: xml + escapeText(text.slice(at)), isXml: true, children: NONE };
}

function textOf({ text, children }: Element): string {
  return text + children.map(textOf).join('');
}

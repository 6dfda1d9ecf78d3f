import { XmltabError } from '@xmltab/core';
import { phrase, quoted, set } from '@xmltab/core/internal';
import type { ChildNode, ElementNode, Encoder } from '@xmltab/core/xml';

export type Leaf = Exclude<ChildNode, ElementNode>;

/** What differs between writing XML and writing HTML. */
export interface Dialect {
  startTag(element: ElementNode): string;
  endTag(element: ElementNode): string;
  leaf(node: Leaf): string;
  /** Whether the blank space among an element's children is free to change. */
  canLayOut(element: ElementNode, isParentLaidOut: boolean): boolean;
}

const NOT_ASCII = /[^\0-\x7f]/gu;

/** Fits text to an encoding. */
export class Repertoire {
  constructor(private readonly encoder: Encoder) {}

  /** `text` with a character reference, or what `around` makes of one, for each that is lacking. */
  referenced(text: string, around = (reference: string): string => reference): string {
    const { has } = this.encoder;
    if (!has) return text;
    return text.replace(NOT_ASCII, (one) => (has(one) ? one : around(`&#${one.codePointAt(0)};`)));
  }

  /** `text` for a place where references are not read, such as a name or a comment. */
  literal(text: string): string {
    const { has, name } = this.encoder;
    const lacking = has && text.match(NOT_ASCII)?.find((character) => !has(character));
    if (!lacking) return text;
    throw new XmltabError(
      'UNWRITABLE_VALUE',
      `${name} has no ${quoted(lacking)}, and ${quoted(text)} cannot hold a character reference.`,
      { hint: phrase`Use ${set({ outEncoding: 'utf-8' })}.` },
    );
  }
}

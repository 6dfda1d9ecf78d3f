// Works out what a gap means. It takes only tags that the document has had at the same place before,
// so every name, prefix and limit in it has been checked already.
import { Ascii } from '../bytes/ascii.js';
import type { NamespaceDeclaration } from '../namespaces.js';
import { knownAttribute, knownElement } from '../tape/tag-table.js';
import type { Tag } from '../tape/tag.js';
import { Gap, Spot } from './gap.js';

const S = '[ \\t\\r\\n]';
const NAME = '[^ \\t\\r\\n<>/="\'!?]+';
const ATTRIBUTE = `${S}+(${NAME})${S}*=${S}*(["'])`;
/** A namespace with nothing in it to decode. */
const DECLARATION = `${S}+xmlns(?::(${NAME}))?="([!#-%'-;=-~]*)"`;

const END_TAG = new RegExp(`^</(${NAME})${S}*>`);
const TAG_GOES_ON = new RegExp(`^(?:${S}*(/?)>|${ATTRIBUTE})`);
const NEXT_TAG = new RegExp(`^(${S}*)<(?:/|(${NAME})((?:${DECLARATION})*))`);

export function spotInside(element: Tag): Spot {
  return (element.inside ??= new Spot(element, undefined, undefined, Ascii.CloseBracket));
}

export function spotAfter(element: Tag): Spot {
  return (element.after ??= new Spot(element.parent!, element, undefined, Ascii.CloseBracket));
}

/** The gap with which `text` starts, if it can follow a value at `spot`. */
export function gapFrom(text: string, spot: Spot): Gap | undefined {
  const first = spot.attribute ? afterQuote(text, spot) : endTag(text, spot);
  // The end of the root is the parser's business.
  if (!first?.spot.element.parent) return undefined;
  const effect = { closes: first.closed, blank: '', opens: undefined, isEmpty: false };
  const next = first.spot.attribute ? null : NEXT_TAG.exec(text.slice(first.end));
  if (!next) {
    const leadsTo = first.spot;
    return first.end > 0
      ? new Gap(text.slice(0, first.end), '', { ...effect, leadsTo })
      : undefined;
  }

  const [head, blank = '', name, declared = ''] = next;
  if (name === undefined) {
    // The `</` is compared but left, lest this blank be taken for the start of a longer one.
    const own = text.slice(0, first.end + blank.length);
    return own ? new Gap(own, '</', { ...effect, blank, leadsTo: first.spot }) : undefined;
  }
  const opens = knownElement(first.spot.element, name, declarationsIn(declared));
  const last = opens && restOfTag(text, first.end + head.length, opens);
  if (!last) return undefined;
  const isEmpty = last.closed !== undefined;
  return new Gap(text.slice(0, last.end), '', {
    ...effect,
    blank,
    opens,
    isEmpty,
    leadsTo: last.spot,
  });
}

/** Where a part of a gap ends, the spot that it leads to, and the element that it closed. */
interface Step {
  readonly end: number;
  readonly spot: Spot;
  readonly closed?: Tag;
}

function endTag(text: string, spot: Spot): Step | undefined {
  const { element } = spot;
  if (!text.startsWith('</')) return { end: 0, spot };
  const found = END_TAG.exec(text);
  if (found?.[1] !== element.name) return undefined;
  return { end: found[0].length, spot: spotAfter(element), closed: element };
}

function afterQuote(text: string, { delimiter, element }: Spot): Step | undefined {
  return text.charCodeAt(0) === delimiter ? restOfTag(text, 1, element) : undefined;
}

/** Reads a start tag from `at` to its end, or to the quote before its next value. */
function restOfTag(text: string, at: number, element: Tag): Step | undefined {
  const found = TAG_GOES_ON.exec(text.slice(at));
  if (!found) return undefined;
  const [{ length }, slash, name, quote = ''] = found;
  const end = at + length;
  if (slash) return { end, spot: spotAfter(element), closed: element };
  if (name === undefined) return { end, spot: spotInside(element) };
  const attribute = knownAttribute(element, name);
  if (!attribute) return undefined;
  const delimiter = quote.charCodeAt(0);
  const spot = (attribute.inside ??= new Spot(element, undefined, attribute, delimiter));
  return spot.delimiter === delimiter ? { end, spot } : undefined;
}

function declarationsIn(text: string): NamespaceDeclaration[] {
  if (text === '') return [];
  const found = [...text.matchAll(new RegExp(DECLARATION, 'g'))];
  return found.map(([, prefix = '', uri = '']) => ({ prefix, uri }));
}

import { XmltabError } from '../error.js';
import { option, phrase, set } from '../remedy.js';
import { localOf, pathText } from '../schema/step.js';
import { closest, listed, quoted } from '../wording.js';
import type { Xsd, XsdElement, XsdType } from './model.js';
import { placesUnder, XsdPlace } from './place.js';

/** Entering a type a few times finds every declaration, and shows whether it has several places. */
const MOST_VISITS = 4;

/** `Tx`, `PmtInf/Tx`, `//Tx` or `/Document/Initn`. Prefixes and predicates are ignored. */
export function placesAt(xsd: Xsd, path: string): XsdPlace[] {
  const [first, ...rest] = withoutPredicates(path).split('/').filter(Boolean).map(localOf);
  const isAbsolute = /^\/[^/]/.test(path);
  const under = (elements: readonly XsdElement[]): XsdPlace[] => {
    const starts = isAbsolute ? rootPlaces(xsd, elements) : [...samplePlaces(xsd, elements)];
    return rest.reduce(
      (places, name) => places.flatMap(({ children }) => children.filter(isElement(name))),
      starts.filter(isElement(first)),
    );
  };
  const found = under(xsd.roots);
  return found.length > 0 ? found : under(xsd.elements);
}

/** The one place of the records of a document to be written. Throws if there is none, or several. */
export function recordPlace(xsd: Xsd, path: string): XsdPlace {
  const all = placesAt(xsd, path);
  if (all.length === 0) throw unknownRecords(xsd, path);
  const outermost = all.filter(
    (place) =>
      !place
        .chain()
        .slice(0, -1)
        .some((up) => all.includes(up)),
  );
  const repeating = outermost.filter(({ max }) => max > 1);
  const choices = repeating.length > 0 ? repeating : outermost;
  if (choices.length === 1) return choices[0]!;
  const paths = choices.map(placePath);
  throw new XmltabError(
    'INVALID_OPTION',
    `The schema has ${quoted(path)} in several places: ${listed(paths)}.`,
    { hint: phrase`Name one by its path, such as ${set({ records: paths[0]! })}.` },
  );
}

/** The absolute path of a place. */
export function placePath(place: XsdPlace): string {
  return `/${pathText(place.chain().map(({ step }) => step))}`;
}

export function unknownRecords(xsd: Xsd, path: string): XmltabError {
  const elements = [...samplePlaces(xsd, xsd.elements)].filter(isElement('*'));
  const names = (places: XsdPlace[]): string[] => [
    ...new Set(places.map(({ step }) => step.local)),
  ];
  const near = closest(path, names(elements));
  const repeating = names(elements.filter(({ max }) => max > 1));
  const others = repeating.length > 0 ? ` These repeat: ${listed(repeating, 8)}.` : '';
  return new XmltabError('NO_RECORDS', `The schema has no element at ${quoted(path, 200)}.`, {
    location: { file: xsd.file },
    hint:
      near && near !== path
        ? phrase`Did you mean ${set({ records: near })}?`
        : phrase`Give ${option('records')} the name or the path of one of its elements.${others}`,
  });
}

function rootPlaces(xsd: Xsd, elements: readonly XsdElement[]): XsdPlace[] {
  return elements.filter(({ abstract }) => !abstract).map((root) => XsdPlace.root(xsd, root));
}

function samplePlaces(xsd: Xsd, elements: readonly XsdElement[]): Iterable<XsdPlace> {
  const visits = new Map<XsdType, number>();
  return placesUnder(rootPlaces(xsd, elements), ({ declaration: { type } }) => {
    const count = (visits.get(type) ?? 0) + 1;
    visits.set(type, count);
    return count > MOST_VISITS;
  });
}

function isElement(name: string | undefined): (place: XsdPlace) => boolean {
  return ({ step }) => step.axis === 'child' && (name === '*' || step.local === name);
}

export function withoutPredicates(path: string): string {
  const plain = path.replace(/'[^']*'|"[^"]*"/g, '').replace(/\[[^[\]]*\]/g, '');
  return plain === path ? plain.trim() : withoutPredicates(plain);
}

// Whether the children of an element are keys with values, and which of their members is the key.
import type { Sample } from '../../detect/sample.js';
import { addCount } from '../../notice.js';
import { localOf } from '../../schema/step.js';
import { childTokens } from '../../xml/tape/navigate.js';
import type { PathNode } from '../../xml/tape/path-tree.js';
import type { Tape } from '../../xml/tape/tape.js';
import { Bits, Slot, Token } from '../../xml/tape/token.js';
import { keyUse } from './keys.js';

/** A key may repeat in one list this often, and must come back in later lists this often. */
const MOST_CLASHES = 0.25;
const LEAST_RECURRENCE = 0.5;
/** Keys that most lists lack, as the products of orders, are data, unless their names say otherwise. */
const LEAST_DENSITY = 0.4;
/** Beside its key and its value, a pair may have a few members that the key decides, such as a unit. */
const MOST_MEMBERS = 5;
/** Codes may be numbers, but a longer list of numbered values is a series. */
const MOST_NUMBERED = 12;
/** So is a longer list of figures that all measure one thing, as the name of their member says. */
const MOST_MEASURED = 20;
const LONGEST_USUAL_KEY = 30;
const MOST_ITEMS = 1500;

const KEY_NAME = /^[kn]$|key$|name$/i;
/** Figures are keys only under such a name, and a thing with a quantity is a line of an order. */
const CODE_NAME = /(key|name|code|type|id|tag|qualifier)$/i;
const QUANTITY_NAME = /^@?(qty|quantity)$/i;
const STYLE_NAME = /^(style|class|format|font)/i;
const VALUE_NAME = /^v$|val(ue)?$|^content$/i;

/** One element that may be a pair: its values, by their paths from it. */
interface Item {
  readonly tag: string;
  readonly values: Map<string, string>;
  /** The attributes and leaves directly in it, which could be its key. */
  readonly members: Set<string>;
  hasList: boolean;
}

/** The member that is the key, and the tags that have it. */
interface PairList {
  readonly key: string;
  readonly tags: readonly string[];
  readonly areCodes: boolean;
}

/** The lists of pairs among the children of `parents`. */
export function findPairs(sample: Sample, parents: readonly PathNode[]): PairList[] {
  const { tape, profile } = sample;
  const hasMembers = (path: PathNode): boolean => path.attributes.length + path.children.length > 0;
  const tags = parents.flatMap((parent) => sample.children(parent)).filter(hasMembers);
  if (!tags.some((path) => profile.repeats(path))) return [];
  let room = MOST_ITEMS;
  const lists = parents
    .flatMap((parent) => sample.occurrences(parent))
    .map((open) => {
      const children =
        room > 0
          ? childTokens(tape, open)
              .filter((at) => tags.includes(tape.pathAt(at)))
              .slice(0, room)
          : [];
      room -= children.length;
      return children.flatMap((at) => (tape.tokens[at]! & Bits.Marked ? [] : itemAt(tape, at)));
    });
  giveDefaultLanguage(lists.flat());
  const candidate = (key: string, keyed: readonly string[]): (PairList & { score: number })[] => {
    const own = lists.map((list) =>
      list.filter(({ tag, members }) => keyed.includes(tag) && members.has(key)),
    );
    const score = scoreOf(
      own.filter((list) => list.length > 0),
      key,
    );
    return score > 0
      ? [
          {
            key: localOf(key),
            tags: keyed,
            score,
            areCodes: areFieldCodes(own.flat().map(({ values }) => values.get(key)!)),
          },
        ]
      : [];
  };
  // Tags that have one member may be one list of pairs, or have it by chance.
  const found = [...tagsByMember(lists.flat())].flatMap(([key, keyed]) => {
    const together = candidate(key, [...keyed]);
    return together.length > 0 || keyed.size === 1
      ? together
      : [...keyed].flatMap((tag) => candidate(key, [tag]));
  });
  const best = found.sort((a, b) => b.score - a.score);
  return best.filter(
    (each, at) =>
      !best.slice(0, at).some((better) => better.tags.some((tag) => each.tags.includes(tag))),
  );
}

function itemAt(tape: Tape, open: number): Item {
  const item: Item = {
    tag: tape.pathAt(open).local,
    values: new Map(),
    members: new Set(),
    hasList: false,
  };
  const { depth } = tape.pathAt(open);
  for (
    let at = open + Slot.Size;
    at <= tape.closeOf(open) && item.values.size <= 2 * MOST_MEMBERS;
    at += Slot.Size
  ) {
    const path = tape.kindAt(at) <= Token.Close ? tape.pathAt(at) : undefined;
    const isValue = path?.isAttribute
      ? path.role === 'data'
      : tape.kindAt(at) === Token.Close && tape.hasTextAt(at);
    if (!path || !isValue) continue;
    const name = path
      .steps(depth)
      .map(({ isAttribute, local }) => (isAttribute ? '@' : '') + local)
      .join('/');
    const text = tape.textAt(at).trim();
    item.hasList ||= item.values.has(name);
    item.values.set(name, text);
    const isMember = path.isAttribute || tape.kindAt(at - Slot.Size) === Token.Open;
    if (path.depth === depth + 1 && isMember && text !== '') item.members.add(name);
  }
  return item;
}

/** Among translations, the one with no language has that of the document. */
function giveDefaultLanguage(items: readonly Item[]): void {
  const translated = new Set(
    items.filter(({ members }) => members.has('@lang')).map(({ tag }) => tag),
  );
  for (const { tag, members, values } of items) {
    if (!translated.has(tag) || members.has('@lang')) continue;
    members.add('@lang');
    values.set('@lang', 'default');
  }
}

/** For each member, the tags that nearly always have it. */
function tagsByMember(items: readonly Item[]): Map<string, Set<string>> {
  const counts = new Map<string, number>();
  const byMember = new Map<string, Map<string, number>>();
  for (const { tag, members } of items) {
    addCount(counts, tag);
    for (const name of members) {
      if (!byMember.has(name)) byMember.set(name, new Map());
      addCount(byMember.get(name)!, tag);
    }
  }
  const usual = (tags: ReadonlyMap<string, number>): string[] =>
    [...tags].flatMap(([tag, count]) => (count >= 0.7 * counts.get(tag)! ? tag : []));
  return new Map([...byMember].map(([name, tags]) => [name, new Set(usual(tags))]));
}

/** How well `key` serves as the key of these lists, or 0 if it does not. */
function scoreOf(lists: readonly (readonly Item[])[], key: string): number {
  const items = lists.flat();
  const keyOf = ({ values }: Item): string => values.get(key)!;
  // A lone element is no pair, and neither are several that each have a tag to name them.
  if (!lists.some((list) => new Set(list.map(({ tag }) => tag)).size < list.length)) return 0;
  if (STYLE_NAME.test(localOf(key))) return 0;
  const keys = lists.map((list) => list.map(keyOf));
  const { clashes, recurrence, density, isSparse } = keyUse(keys);
  const areCodes = areFieldCodes(keys.flat());
  if (clashes > (areCodes ? 2 : 1) * MOST_CLASHES || isSparse || (!areCodes && isSeries(keys)))
    return 0;

  const others = (item: Item): string[] => [...item.values.keys()].filter((name) => name !== key);
  const hasPlainValue = (item: Item): boolean =>
    others(item).length <= 3 &&
    others(item).some((name) => name === '' || VALUE_NAME.test(localOf(name.split('/')[0]!)));
  const isNamedPair = KEY_NAME.test(localOf(key)) && shareOf(items, hasPlainValue) >= 0.5;
  const isFigure = (item: Item): boolean =>
    others(item).every((name) => /^-?[\d.]+$/.test(item.values.get(name)!));
  const isLong = items.length > MOST_MEASURED * lists.length;
  if (isLong && !items.some(hasPlainValue) && items.every(isFigure)) return 0;
  // A key that only respells its value, as a slug does, names nothing.
  const letters = (text: string): string => text.toLowerCase().replace(/[^\p{L}\d]/gu, '');
  const isEcho = (item: Item): boolean =>
    others(item).some((name) => letters(item.values.get(name)!) === letters(keyOf(item)));
  if (shareOf(items, isEcho) > 0.5) return 0;
  const isNumbered = keys.every((list) => list.every((each) => /^[\d.]+$/.test(each)));
  if (isNumbered && !KEY_NAME.test(localOf(key)) && !CODE_NAME.test(key)) return 0;
  if (items.some((item) => others(item).some((name) => QUANTITY_NAME.test(name)))) return 0;
  const varying = varyingValues(items, keyOf);
  const holdsOne = (item: Item): boolean => {
    const names = others(item);
    const count = names.filter((name) => varying.has(name)).length;
    if (areCodes && holdsPairs(names)) return true;
    return !item.hasList && names.length > 0 && names.length <= MOST_MEMBERS && count <= 1;
  };
  const recurs = (recurrence ?? 0) >= LEAST_RECURRENCE && (areCodes || density >= LEAST_DENSITY);
  const holdsEnough = shareOf(items, holdsOne) >= (KEY_NAME.test(localOf(key)) ? 0.3 : 0.7);
  if (!isNamedPair && !(recurs && holdsEnough)) return 0;
  const isWord = shareOf(items, (item) => /^\p{L}/u.test(keyOf(item)));
  const naming =
    (KEY_NAME.test(localOf(key)) ? 0.5 : 0) - (VALUE_NAME.test(localOf(key)) ? 0.5 : 0);
  const isShort = shareOf(items, (item) => keyOf(item).length <= LONGEST_USUAL_KEY);
  return 1 + (recurrence ?? 0) - clashes + naming + isWord / 10 + isShort / 2;
}

/** Whether, beside its attributes, an item has only children of one tag with a text and a key each. */
function holdsPairs(names: readonly string[]): boolean {
  const [first = '', second = '', third] = names.filter((name) => !name.startsWith('@')).sort();
  return third === undefined && second.startsWith(`${first}/@`);
}

/** Whether the keys are single letters, or padded numbers with gaps: the codes of fields, not ids of things. */
function areFieldCodes(keys: readonly string[]): boolean {
  if (keys.every((key) => /^[a-z\d]$/.test(key))) return keys.some((key) => /[a-z]/.test(key));
  if (!keys.every((key) => /^\d{3}$/.test(key))) return false;
  const numbers = [...new Set(keys)].map(Number);
  return Math.min(...numbers) < 100 && Math.max(...numbers) > 10 * numbers.length;
}

/** Whether the keys count the items, or are times or many numbers, and so name no columns. */
function isSeries(lists: readonly (readonly string[])[]): boolean {
  if (!lists.every((list) => list.every((key) => /^-?\d[\d\s:.TZ+/-]*$/.test(key)))) return false;
  const isCounted = (list: readonly string[]): boolean =>
    list.every((key, at) => key === String(Number(list[0]) + at));
  const isCode = (key: string): boolean => /^\d{1,3}$/.test(key);
  return (
    lists.every(isCounted) ||
    lists.some((list) => list.length > MOST_NUMBERED || !list.every(isCode))
  );
}

/** The values that differ between two items with one key. */
function varyingValues(items: readonly Item[], keyOf: (item: Item) => string): Set<string> {
  const first = new Map<string, string>();
  const varying = new Set<string>();
  for (const item of items) {
    for (const [name, text] of item.values) {
      const place = `${keyOf(item)}\0${name}`;
      if ((first.get(place) ?? text) !== text) varying.add(name);
      else first.set(place, text);
    }
  }
  return varying;
}

function shareOf<Each>(all: readonly Each[], test: (each: Each) => boolean): number {
  return all.filter(test).length / all.length;
}

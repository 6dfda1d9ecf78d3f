import { addCount } from '../notice.js';
import type { Settings } from '../options/settings.js';
import type { NameStyle } from '../table.js';
import { isExploded, type Field } from './field.js';
import { clashes, columnNames, isAnyTag, withoutAnyTags } from './names.js';
import { markupIn } from './tidy-columns.js';

/** A longer name loses steps, as long as it stays clear which column it is. */
const LONG_NAME = 36;
const FAR_TOO_LONG = 40;
const SHORTEST_WORD = 6;

/** A last step that says only that its parent has a value. */
const VALUE_STEP = /^(value|val|v|text|content)$/i;

/** The names of these fields' columns: with `tidy`, as short as they can be and stay clear. */
export function tidyNames(
  fields: readonly Field[],
  style: NameStyle,
  { tidy, branches }: Settings,
): string[] {
  if (!tidy.has('names')) return columnNames(fields, style);
  const holders = new Set(fields.flatMap((field) => field.chain().slice(0, -1)));
  const exploded = [...holders].filter(
    (step) => step.filled === 0 && !step.items && isExploded(step, branches),
  );
  const silent = new Set([...exploded, ...(tidy.has('fold') ? markupIn(fields) : [])]);
  return columnNames(fields, style, (segments) => tidySegments(fields, segments, silent));
}

/** `segments` has the parts of each full name. What is `silent` is no part of a name that is clear without it. */
function tidySegments(
  fields: readonly Field[],
  segments: readonly string[][],
  silent: ReadonlySet<Field>,
): string[][] {
  const beneath = new Map<Field, number>();
  for (const field of fields)
    for (const step of [...field.chain(), field.chain()[0]!.parent!]) addCount(beneath, step);
  const short = fields.map((field, index) =>
    tellingParts(field, segments[index]!, beneath, silent),
  );
  // Of the names that now clash, those that lost steps get them back.
  for (const index of clashes(short).flat())
    short[index] = withoutAnyTags(fields[index]!, segments[index]!);
  const byLast = groupedBy(short, (parts) => parts.at(-1)!);
  // A rival that has all of a name's parts and more keeps some of those.
  const isClear = (parts: readonly string[], head: readonly string[]): boolean =>
    byLast
      .get(parts.at(-1)!)!
      .every((rival) => isInOrder(parts, rival) || !isInOrder([...head, parts.at(-1)!], rival));
  // Columns that start alike go on starting alike, where one start suits them all.
  const families = groupedBy(short, (parts) => parts.slice(0, -1).join('.'));
  const shared = new Map(
    [...families].map(([start, family]) => [start, headWithin(family, isClear)]),
  );
  return short.map((parts) => {
    const head =
      shared.get(parts.slice(0, -1).join('.')) ??
      headWithin([parts], isClear) ??
      shortestHead(parts, isClear);
    const name = [...head, parts.at(-1)!];
    if (name.length === 1 || name.join('.').length <= FAR_TOO_LONG) return name;
    return withPartOfHead(
      name,
      byLast.get(parts.at(-1)!)!.filter((rival) => rival !== parts),
    );
  });
}

/** The parts of a name that tell its column from others. `beneath` counts each field's columns. */
function tellingParts(
  field: Field,
  parts: readonly string[],
  beneath: ReadonlyMap<Field, number>,
  silent: ReadonlySet<Field>,
): string[] {
  const chain = field.chain();
  const isSole = (step: Field): boolean => beneath.get(step) === 1;
  // A key names its one value, however deep that lies.
  const keyed = chain.findIndex((step) => step.step.key && isSole(step));
  let length = keyed >= 0 ? keyed + 1 : chain.length;
  const last = chain[length - 1]!;
  const namesItself = length === 1 || last.step.key || chain[length - 2]!.isAncestor;
  if (
    !namesItself &&
    (silent.has(last) || (VALUE_STEP.test(last.step.local) && isSole(last.parent!)))
  )
    length--;
  const kept = chain.slice(0, length).flatMap((step, depth) => {
    if (depth === length - 1) return depth;
    const isAll =
      depth > 0 ? beneath.get(step) === beneath.get(step.parent!) : holdsAllOwn(step, beneath);
    const next = chain[depth + 1]!;
    const namesThing =
      step.step.key !== undefined ||
      step.filled > 0 ||
      step.repeats ||
      isItemOf(step, step.parent!);
    const isWrapper = isItemOf(next, step) && beneath.get(next) === beneath.get(step);
    const isIdle = step.isAncestor
      ? length > 2
      : isWrapper || (isAll && !namesThing && !chain[depth - 1]?.isAncestor);
    return isAnyTag(step) || silent.has(step) || isIdle ? [] : depth;
  });
  return kept.map((depth) => readablePart(chain[depth]!, parts[depth]!));
}

/** A key that is a code needs its tag to say what it is a code for, and one that is a URL only its end. */
function readablePart(field: Field, part: string): string {
  const { key, local } = field.step;
  if (isAnyTag(field)) return 'value';
  if (!key) return part;
  if (/^\w+:\/\//.test(part)) return /([^/#]+)[/#]*$/.exec(part)![1]!;
  return /^\d+$/.test(part) && local !== '*' ? `${local}.${part}` : part;
}

/** Whether `list` is named for several of `item`, as `authors` and `authorList` are for `author`. */
function isItemOf({ step, isElement }: Field, list: Field): boolean {
  const [one, many] = [step.local.toLowerCase(), list.step.local.toLowerCase()];
  return (
    isElement &&
    list.filled === 0 &&
    !step.key &&
    !list.step.key &&
    one.length > 2 &&
    many.startsWith(one.replace(/y$/, '')) &&
    many !== one
  );
}

/** Whether a child of the record is the only element in it that has columns. */
function holdsAllOwn(field: Field, beneath: ReadonlyMap<Field, number>): boolean {
  return field.parent!.children.every(
    (other) => other === field || !other.isElement || !beneath.has(other),
  );
}

/** Whether a name stays clear if all but its last part give way to `head`. */
type IsClear = (parts: readonly string[], head: readonly string[]) => boolean;

/** The fullest start with which all of `family` are clear and within the limit. */
function headWithin(family: readonly string[][], isClear: IsClear): string[] | undefined {
  const fits = (head: readonly string[]): boolean =>
    family.every((parts) => [...head, parts.at(-1)!].join('.').length <= LONG_NAME);
  const full = family[0]!.slice(0, -1);
  if (fits(full)) return full;
  return shorterHeads(full).find(
    (head) =>
      (head.length > 0 || family.length === 1) &&
      fits(head) &&
      family.every((parts) => isClear(parts, head)),
  );
}

function shortestHead(parts: readonly string[], isClear: IsClear): string[] {
  const full = parts.slice(0, -1);
  const clear = shorterHeads(full).filter((head) => isClear(parts, head));
  return clear.reduce((a, b) => (b.join('.').length < a.join('.').length ? b : a), full);
}

/** A name that is still far too long keeps only some words of its first part, which no rival has. */
function withPartOfHead(parts: string[], rivals: readonly string[][]): string[] {
  const [first = '', ...rest] = parts;
  const words = first.split(/(?<=[\p{Ll}\d])(?=\p{Lu})/u);
  const runs = words.flatMap((_, from) =>
    words.slice(from).map((__, count) => words.slice(from, from + count + 1).join('')),
  );
  const usable = runs.filter(
    (run) => run.length >= SHORTEST_WORD && [run, ...rest].join('.').length <= FAR_TOO_LONG,
  );
  const telling = usable.filter((run) =>
    rivals.every((rival) => !rival.some((part) => part !== first && part.includes(run))),
  );
  return [telling.sort((a, b) => b.length - a.length)[0] ?? first, ...rest];
}

/** Best first: its endings, each part alone, nothing, and any two parts. */
function shorterHeads(head: readonly string[]): string[][] {
  return [
    ...head.slice(1).map((_, from) => head.slice(from + 1)),
    ...head.toReversed().map((part) => [part]),
    [],
    ...head.flatMap((first, at) => head.slice(at + 1).map((second) => [first, second])),
  ];
}

function groupedBy<Each>(all: readonly Each[], keyOf: (each: Each) => string): Map<string, Each[]> {
  const groups = new Map<string, Each[]>();
  for (const each of all) {
    const key = keyOf(each);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(each);
  }
  return groups;
}

function isInOrder(some: readonly string[], all: readonly string[]): boolean {
  let found = 0;
  for (const part of all) if (part === some[found]) found++;
  return found >= some.length;
}

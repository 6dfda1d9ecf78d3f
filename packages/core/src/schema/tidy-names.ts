import { addCount } from '../notice.js';
import type { Settings } from '../options/settings.js';
import type { NameStyle } from '../table.js';
import { isExploded, type Field } from './field.js';
import { clashes, columnNames, isAnyTag, withoutAnyTags } from './names.js';
import { markupIn } from './tidy-columns.js';

/** A longer name loses steps, as long as it stays clear which column it is. */
const LONG_NAME = 32;

/** A last step that says only that its parent has a value. */
const VALUE_STEP = /^(value|val|v|text|content)$/i;

/** The names of these fields' columns: with `tidy`, as short as they can be and stay clear. */
export function tidyNames(
  fields: readonly Field[],
  style: NameStyle,
  { tidy, explode }: Settings,
): string[] {
  if (!tidy.has('names')) return columnNames(fields, style);
  const holders = new Set(fields.flatMap((field) => field.chain().slice(0, -1)));
  const exploded = [...holders].filter((step) => step.filled === 0 && isExploded(step, explode));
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
  const byLast = new Map<string, string[][]>();
  for (const parts of short) {
    if (!byLast.has(parts.at(-1)!)) byLast.set(parts.at(-1)!, []);
    byLast.get(parts.at(-1)!)!.push(parts);
  }
  return short.map((parts) => shortened(parts, byLast.get(parts.at(-1)!)!));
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
    const isIdle = step.isAncestor
      ? length > 2
      : isAll && !step.step.key && !chain[depth - 1]?.isAncestor;
    return isAnyTag(step) || silent.has(step) || isIdle ? [] : depth;
  });
  return kept.map((depth) => (isAnyTag(chain[depth]!) ? 'value' : parts[depth]!));
}

/** Whether a child of the record is the only element in it that has columns. */
function holdsAllOwn(field: Field, beneath: ReadonlyMap<Field, number>): boolean {
  return field.parent!.children.every(
    (other) => other === field || !other.isElement || !beneath.has(other),
  );
}

/** The fullest name within the limit that fits none of `rivals`, which end in the same step. */
function shortened(parts: string[], rivals: readonly string[][]): string[] {
  if (parts.join('.').length <= LONG_NAME) return parts;
  const last = parts.at(-1)!;
  const heads = parts.slice(0, -1);
  const choices = [
    ...heads.slice(1).map((_, from) => heads.slice(from + 1)),
    ...heads.toReversed().map((head) => [head]),
    [],
    ...heads.flatMap((first, at) => heads.slice(at + 1).map((second) => [first, second])),
  ].map((choice) => [...choice, last]);
  const clear = choices.filter((choice) =>
    rivals.every((rival) => rival === parts || !isInOrder(choice, rival)),
  );
  const lengthOf = (choice: readonly string[]): number => choice.join('.').length;
  return (
    clear.find((choice) => lengthOf(choice) <= LONG_NAME) ??
    [parts, ...clear].reduce((a, b) => (lengthOf(b) < lengthOf(a) ? b : a))
  );
}

function isInOrder(some: readonly string[], all: readonly string[]): boolean {
  let found = 0;
  for (const part of all) if (part === some[found]) found++;
  return found >= some.length;
}

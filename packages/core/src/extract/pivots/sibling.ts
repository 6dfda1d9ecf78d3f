import type { Sample } from '../../detect/sample.js';
import type { PivotRule } from '../../mapping.js';
import { addCount } from '../../notice.js';
import { childTokens, isLeaf, memberText } from '../../xml/tape/navigate.js';
import type { PathNode } from '../../xml/tape/path-tree.js';
import type { Tape } from '../../xml/tape/tape.js';
import { Bits, Slot, Token } from '../../xml/tape/token.js';
import { keyUse } from './keys.js';
import type { Pivot } from './pivot.js';

/** `<key>pages</key><integer>120</integer>`: the element before a value names it. */
export const SIBLING: Pivot<Extract<PivotRule, { kind: 'sibling' }>> = {
  kind: 'sibling',
  step: 'pairs',
  isCorrection: true,
  did: 'Made a column for each key that comes before its value in',
  detect(sample, parents) {
    const { profile } = sample;
    const children = parents.flatMap((parent) => sample.children(parent));
    const counts = new Map<string, number>();
    for (const path of children) addCount(counts, path.local, profile.of(path).count);
    const first = children.reduce(
      (a, b) => (profile.of(b).firstSeen < profile.of(a).firstSeen ? b : a),
      children[0]!,
    );
    const total = [...counts.values()].reduce((sum, count) => sum + count, 0);
    // Half of the children are keys, give or take the one that the sample ends after.
    if (!first || Math.abs(2 * counts.get(first.local)! - total) > 1) return [];
    if (!children.some((path) => path.local === first.local && profile.repeats(path))) return [];
    if (!areKeys(sample, parents, first.local, counts.size > 2)) return [];
    const holders = children.filter(
      (path) =>
        path.local !== first.local && (profile.of(path).filled > 0 || path.children.length > 0),
    );
    return [
      [
        '*',
        {
          kind: 'sibling',
          key: first.local,
          holders: [...new Set(holders.map(({ local }) => local))],
        },
      ],
    ];
  },
  match(tape, open, rule) {
    const { local } = tape.pathAt(open);
    if (local === rule.key) {
      const next = open + 2 * Slot.Size;
      const namesNext =
        isKey(tape, open, rule.key) &&
        tape.kindAt(next) === Token.Open &&
        tape.pathAt(next).local !== local;
      return namesNext && !(tape.tokens[next]! & Bits.Marked) ? { gives: 'none' } : undefined;
    }
    const at = open - 2 * Slot.Size;
    if (tape.kindAt(open - Slot.Size) !== Token.Close || !isKey(tape, at, rule.key))
      return undefined;
    const isWord =
      isLeaf(tape, open) && !tape.hasTextAt(open + Slot.Size) && !rule.holders.includes(local);
    return {
      key: { value: memberText(tape, at), at, isBefore: true },
      isAnyTag: true,
      ...(isWord && { gives: 'tag' }),
    };
  },
};

function isKey(tape: Tape, at: number, local: string): boolean {
  const isPlain =
    tape.kindAt(at) === Token.Open && isLeaf(tape, at) && !(tape.tokens[at]! & Bits.Marked);
  return isPlain && tape.pathAt(at).local === local && memberText(tape, at) !== '';
}

/** Whether every other child is a word that names the next. Values of several tags speak for that. */
function areKeys(
  sample: Sample,
  parents: readonly PathNode[],
  local: string,
  isTyped: boolean,
): boolean {
  const { tape } = sample;
  const lists = parents
    .flatMap((parent) => sample.occurrences(parent))
    .map((open) => childTokens(tape, open));
  const alternates = (list: readonly number[]): boolean =>
    list.every((at, index) =>
      index % 2 === 0 ? isKey(tape, at, local) : tape.pathAt(at).local !== local,
    );
  if (!lists.every(alternates)) return false;
  const keys = lists
    .filter((list) => list.length > 0)
    .map((list) => list.flatMap((at, index) => (index % 2 === 0 ? memberText(tape, at) : [])));
  const { clashes, recurrence = 0, isSparse } = keyUse(keys);
  const words = keys.flat().filter((key) => /\p{L}/u.test(key));
  if (keys.length === 0 || clashes > 0.05 || isSparse || words.length < keys.flat().length / 2)
    return false;
  return isTyped || recurrence >= 0.7 || /^(k|key)$/i.test(local);
}

import type { PivotRule } from '../../mapping.js';
import { notice, type Notice } from '../../notice.js';
import type { TableOptions } from '../../options/table-options.js';
import { command, option, phrase } from '../../remedy.js';
import { localOf } from '../../schema/step.js';
import { quoted } from '../../wording.js';
import { memberText } from '../../xml/tape/navigate.js';
import type { Tape } from '../../xml/tape/tape.js';
import { Bits, Slot, Token } from '../../xml/tape/token.js';
import { hasOwnText } from '../subtree-text.js';
import { findPairs } from './find-pairs.js';
import type { Pivot } from './pivot.js';

export type MemberRule = Extract<PivotRule, { kind: 'member' }>;

/** `<tag k="name" v="Elm Street"/>`: an attribute or a child names the element. */
export const MEMBER: Pivot<MemberRule> = {
  kind: 'member',
  step: 'pairs',
  did: 'Made a column for each key of',
  detect(sample, parents) {
    return findPairs(sample, parents).flatMap(({ key, tags }) =>
      tags.map((tag): [string, MemberRule] => [
        tag,
        { kind: 'member', key, ...(tags.length > 1 && { isAnyTag: true }) },
      ]),
    );
  },
  match(tape, open, rule) {
    const at = member(tape, open, rule.key);
    const value = at === 0 ? '' : memberText(tape, at);
    if (value === '') return undefined;
    // An element with text of its own keeps that as its value, and the member stays a field.
    const valueAt = rule.value && !hasOwnText(tape, open) ? member(tape, open, rule.value) : 0;
    return { key: { value, at }, valueAt, isAnyTag: rule.isAnyTag };
  },
};

/** The rule that `fieldNames` and `fieldValues` ask for. */
export function givenRule({ fieldNames, fieldValues }: TableOptions): MemberRule | undefined {
  if (!fieldNames) return undefined;
  return { kind: 'member', key: localOf(fieldNames), value: fieldValues && localOf(fieldValues) };
}

/** The notice for `fieldNames` or `fieldValues` that named nothing, given the keys that were found. */
export function idlePivotNotices(
  options: TableOptions,
  hasKey: boolean,
  hasValue: boolean,
): Notice[] {
  const name = hasKey ? 'fieldValues' : 'fieldNames';
  const given = options[name];
  if (!given || (hasKey && hasValue)) return [];
  const message = phrase`${option(name)} did nothing: no field has an attribute or child ${quoted(given)}.`;
  const hint = phrase`Use ${command('tree', 'getTree')} to see the names.`;
  return [notice('UNKNOWN_FIELD_KEY', 'info', message, { hint })];
}

/** The attribute, or else the child with nothing but text, that has this name; or 0. */
function member(tape: Tape, open: number, local: string): number {
  const close = tape.closeOf(open);
  for (let at = open + Slot.Size; at < close;) {
    const kind = tape.kindAt(at);
    const span = kind === Token.Open ? tape.tokens[at + Slot.Span]! : 0;
    const isCandidate =
      kind <= Token.Attribute && span <= Slot.Size && !(tape.tokens[at]! & Bits.Marked);
    if (isCandidate && tape.pathAt(at).local === local) return at;
    at += span + Slot.Size;
  }
  return 0;
}

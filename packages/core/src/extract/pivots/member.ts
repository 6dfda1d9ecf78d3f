import { notice, type Notice } from '../../notice.js';
import type { TableOptions } from '../../options/table-options.js';
import { command, option, phrase } from '../../remedy.js';
import { localOf } from '../../schema/step.js';
import { quoted } from '../../wording.js';
import type { Tape } from '../../xml/tape/tape.js';
import { Bits, Slot, Token } from '../../xml/tape/token.js';
import { hasOwnText } from '../subtree-text.js';
import type { Pivot } from './pivot.js';

/** Names an element by its attribute or child `keyName`. `valueName` may hold its value. */
export function memberPivot(keyName: string, valueName: string | undefined): Pivot {
  return {
    match(tape, open) {
      const keyAt = member(tape, open, keyName);
      const key = keyAt === 0 ? '' : tape.textAt(valueToken(tape, keyAt)).trim();
      if (key === '') return undefined;
      // An element with text of its own keeps that as its value, and the member stays a field.
      const valueAt = valueName && !hasOwnText(tape, open) ? member(tape, open, valueName) : 0;
      return { key, keyAt, valueAt };
    },
  };
}

/** The pivot that `fieldNames` and `fieldValues` ask for. */
export function givenPivot({ fieldNames, fieldValues }: TableOptions): Pivot | undefined {
  if (!fieldNames) return undefined;
  return memberPivot(localOf(fieldNames), fieldValues && localOf(fieldValues));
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

/** The token that owns the bytes of an attribute, or of a child with nothing but text. */
export function valueToken(tape: Tape, member: number): number {
  return tape.kindAt(member) === Token.Attribute ? member : member + Slot.Size;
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

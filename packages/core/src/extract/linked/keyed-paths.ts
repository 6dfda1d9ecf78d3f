import type { TapeConsumer } from '../../driver/tape-driver.js';
import type { Settings } from '../../options/settings.js';
import { localOf } from '../../schema/step.js';
import { valueToken } from '../../xml/tape/navigate.js';
import type { Tape } from '../../xml/tape/tape.js';
import { Bits, Slot, Token } from '../../xml/tape/token.js';
import { MEMBER, type MemberRule } from '../pivots/member.js';
import { matchedStep, type PivotMatch } from '../pivots/pivot.js';

/**
 * Gives the elements that a pivot names a path for each key, and hides their keys. The consumers
 * after it then take `<tag k="name">` for an element of its own kind. Only an element that holds
 * nothing but its key and value is a field, so that a row with a name stays a row.
 */
export class KeyedPaths implements TapeConsumer {
  private readonly members: readonly string[];

  /** `expectsMore` says whether an unfinished element is worth waiting for. */
  constructor(
    private readonly rule: MemberRule,
    private readonly settings: Settings,
    private readonly expectsMore: () => boolean,
  ) {
    const { fieldNames, fieldValues } = settings.options;
    this.members = [fieldNames, fieldValues].flatMap((name) => (name ? [localOf(name)] : []));
  }

  read(tape: Tape, from: number, to: number): number {
    const recordBit = this.settings.records.length > 0 ? Bits.Marked : 0;
    for (let at = from; at < to; at += Slot.Size) {
      if (tape.kindAt(at) !== Token.Open || tape.tokens[at]! & recordBit) continue;
      if (tape.pathAt(at).depth === 1 || !this.isField(tape, at)) continue;
      const close = tape.closeOf(at);
      if (close === 0 && this.expectsMore()) return at;
      const match = close !== 0 && close < to && MEMBER.match(tape, at, this.rule);
      if (!match) continue;
      setApart(tape, at, match);
      at = close;
    }
    return to;
  }

  /** Whether an element has, so far, no children but a key and a value, and no text among those. */
  private isField(tape: Tape, open: number): boolean {
    const end = tape.closeOf(open) || tape.length;
    const content = tape.contentOf(open);
    if (end - content > 2 * Slot.Size * this.members.length) return false;
    for (let at = content; at < end; at += 2 * Slot.Size) {
      const next = at + Slot.Size;
      if (tape.kindAt(at) !== Token.Open || tape.hasTextAt(at)) return false;
      if (next < tape.length && tape.kindAt(next) !== Token.Close) return false;
      if (!this.members.includes(tape.pathAt(at).local)) return false;
    }
    return content === end || end === tape.length || !tape.hasTextAt(end);
  }
}

function setApart(tape: Tape, open: number, { key }: PivotMatch): void {
  const { table, tokens } = tape;
  const close = tape.closeOf(open);
  const keyed = table.keyed(tape.tagAt(open), matchedStep(tape, open, { key }).key!);
  const lastOfKey = valueToken(tape, key!.at);
  for (let at = open + Slot.Size; at < close; at += Slot.Size) {
    const { name, declarations, path } = tape.tagAt(at);
    if (at >= key!.at && at <= lastOfKey) tokens[at]! += Token.Hidden;
    else if (path.isAttribute) tape.retag(at, table.attribute(keyed, name));
    else tape.retag(at, table.element(keyed, name, declarations));
  }
  tape.retag(open, keyed);
  tape.retag(close, keyed);
}

/** Brings back the keys inside an element that turns out to be one cell of XML. */
export function showKeys(tape: Tape, open: number, close: number): void {
  for (let at = open; at < close; at += Slot.Size) {
    if (tape.kindAt(at) >= Token.Hidden) tape.tokens[at]! -= Token.Hidden;
  }
}

import { option, phrase } from '../../remedy.js';
import { grouped } from '../../wording.js';
import { Ascii } from '../bytes/ascii.js';
import type { ByteBuffer } from '../bytes/byte-buffer.js';
import type { InputDecoder } from '../decode/input-decoder.js';
import {
  characterLength,
  indexOfByte,
  isBlank,
  Markup,
  markupAt,
  markupEnd,
  MORE,
  startsWith,
} from '../syntax/delimit.js';
import { Fault, faultFrom, shortName } from '../syntax/fault.js';
import type { Tag } from '../tape/tag.js';
import type { Tape } from '../tape/tape.js';
import { Slot, Token } from '../tape/token.js';
import { CharacterCheck } from './characters.js';
import { Phase, type DocumentState } from './document-state.js';
import { tagBetween } from './look-ahead.js';
import { FORMAT_BYTES, otherFormat } from './not-xml.js';
import type { Position } from './position.js';
import { Recovery } from './recovery.js';
import type { Reporter } from './reporter.js';
import { SaxesLane } from './saxes-lane.js';

const BYTE_ORDER_MARK = '\xef\xbb\xbf';

/** What the parser and its token reader share. */
export interface ReaderParts {
  readonly tape: Tape;
  readonly input: ByteBuffer;
  readonly position: Position;
  readonly reporter: Reporter;
  readonly decoder: InputDecoder;
  readonly state: DocumentState;
}

/** Reads what the scanner does not, a token at a time: through the saxes lane, or `recover`. */
export class TokenReader {
  readonly recovery: Recovery | undefined;
  /** The root that closed last. */
  private lastRoot: Tag | undefined = undefined;
  /** Kinds of markup whose closer is known to be nowhere in the rest of the input. */
  private unclosed: Markup[] = [];
  /** The offset in the input of the root's start tag, once it has been let in. */
  private rootOffset = -1;
  private readonly lane: SaxesLane;
  private readonly characters: CharacterCheck;

  constructor(private readonly parts: ReaderParts) {
    const { tape, input, state, reporter, decoder } = parts;
    this.characters = new CharacterCheck(decoder, reporter);
    this.lane = new SaxesLane(tape, input, state, reporter, this.characters);
    this.recovery = reporter.recovers ? new Recovery(tape, input, reporter) : undefined;
  }

  /** Whether the scanner may read on from `at`. */
  allowsScan(at: number): boolean {
    const { tape, position, state } = this.parts;
    if (state.costlyDefaults || this.recovery?.isResynchronizing || this.unclosed.length > 0)
      return false;
    return tape.depth > 0 || position.offset + at === this.rootOffset;
  }

  /** Whether markup starts at `at` and does not end in the input so far. */
  isUnfinished(at: number): boolean {
    const { input } = this.parts;
    return input.bytes[at] === Ascii.Less && markupEnd(input, at, markupAt(input, at)) === MORE;
  }

  /** Reads the token at `at`, and returns the index at which to go on, or `MORE`. */
  step(at: number, final: boolean): number {
    const { tape, input, reporter } = this.parts;
    const { recovery } = this;
    reporter.token(at);
    if (recovery?.skipping) {
      const next = indexOfByte(input, Ascii.Less, at);
      recovery.skipping = next === input.size;
      return next;
    }
    const { length } = tape;
    const next = input.bytes[at] === Ascii.Less ? this.markup(at, final) : this.text(at, final);
    if (tape.depth === 0 && tape.length > length) this.noteRoot();
    return next === MORE && final ? this.cutOff(at) : next;
  }

  /** Notes the root, if the last token on the tape ends one. */
  noteRoot(): void {
    const { tape } = this.parts;
    const last = tape.length - Slot.Size;
    if (tape.kindAt(last) === Token.Close) this.lastRoot = tape.tagAt(last);
  }

  /** Deals with the end of the input. */
  end(): void {
    const { tape, input, reporter, state } = this.parts;
    reporter.token(input.size);
    if (tape.depth > 0) {
      this.truncated(
        `The input ends inside <${shortName(tape.current.name)}>, which is not closed.`,
      );
    }
    if (state.roots > 0 && state.phase === Phase.Prolog) {
      this.truncated('The last document has no root element.');
    }
    if (state.roots > 0) return;
    if (state.phase === Phase.Start && reporter.notices.length === 0) {
      throw new Fault('The input is empty.', { code: 'EMPTY_INPUT' });
    }
    throw new Fault('The input has no root element.', { fatal: true });
  }

  /** The fault of the token at `at`, which has not ended within `limit` bytes. */
  tooLong(at: number, limit: number): Fault {
    this.parts.reporter.token(at);
    const reason = `Here starts ${markupAt(this.parts.input, at)} of over ${grouped(limit)} bytes.`;
    const hint = phrase`If it is not just left unclosed, raise the limit with ${option('maxValueSize')}.`;
    return new Fault(reason, { code: 'LIMIT_EXCEEDED', hint });
  }

  private text(at: number, final: boolean): number {
    const { tape, input } = this.parts;
    const { depth } = tape;
    try {
      return depth > 0 ? this.lane.characterData(input, at, final) : this.outside(at, final);
    } catch (error) {
      const fault = faultFrom(error);
      if (!this.recovery || fault.fatal) throw fault;
      this.recovery.afterText(fault, depth);
      return at + 1;
    }
  }

  private markup(at: number, final: boolean): number {
    const { tape, input, position } = this.parts;
    const markup = markupAt(input, at);
    const end = this.unclosed.includes(markup) ? MORE : markupEnd(input, at, markup);
    if (end === MORE || this.recovery?.beforeMarkup(markup, at, end, final) === MORE) return MORE;
    try {
      if (tape.depth === 0 && position.offset + at !== this.rootOffset) {
        if (this.startsRoot(markup, at, end)) return at;
      }
      this.lane.markupBetween(markup, at, end);
      return end;
    } catch (error) {
      const fault = faultFrom(error);
      if (!this.recovery || fault.fatal || this.parts.state.needsHtmlParser) throw fault;
      return this.recovery.afterMarkup(fault, markup, at, end);
    }
  }

  /** Lets a root in, so that either lane can read its start tag. */
  private startsRoot(markup: Markup, at: number, end: number): boolean {
    const { input, state, position } = this.parts;
    if (input.bytes[at + 1] === Ascii.Bang) {
      state.isHtml ||= /^<!doctype\s+html\b/i.test(input.text(at, Math.min(end, at + 32)));
    }
    const { name } = tagBetween(input, at, end);
    if (markup !== Markup.StartTag || name === '') return false;
    const root = state.phase === Phase.Body ? this.lastRoot : undefined;
    if (root && this.recovery?.reopensRoot(root, name)) return true;
    state.isHtml ||= name.toLowerCase() === 'html';
    state.root(name);
    this.rootOffset = position.offset + at;
    return true;
  }

  /** Reads what stands outside the root and is not markup. */
  private outside(start: number, final: boolean): number {
    const { input, state, position } = this.parts;
    const { bytes, size } = input;
    let at = start;
    while (at < size && isBlank(bytes[at])) at++;
    if (at > start) {
      state.padded = true;
      return at;
    }
    const length = characterLength(bytes, at, size);
    if (length === MORE && !final) return MORE;
    const first = position.offset + at === 0;
    if (startsWith(input, at, BYTE_ORDER_MARK)) {
      if (!first && !state.takesMark) {
        const reason = 'A byte-order mark can only stand at the very start of a document.';
        this.parts.reporter.repair({ reason }, 'It was removed.');
      }
      state.marked = true;
      if (first) position.startColumnsAt(at + 3);
      return at + 3;
    }
    if (state.phase === Phase.Start) return this.notXml(at, final);
    if (length <= 0) return this.characters.skip(bytes, at, size);
    const where = state.phase === Phase.Body ? 'after the end of' : 'before';
    throw new Fault(`There is text ${where} the root element.`);
  }

  private notXml(at: number, final: boolean): number {
    const { input, decoder } = this.parts;
    if (input.size < at + FORMAT_BYTES && !final) return MORE;
    const head = input.bytes.subarray(at, Math.min(input.size, at + FORMAT_BYTES));
    const hint =
      decoder.origin === 'option' ? phrase`Check that ${option('encoding')} is right.` : undefined;
    const mayHoldXml = head.length === FORMAT_BYTES || head.includes(Ascii.Less);
    throw (
      otherFormat(head) ??
      new Fault('This is not XML: it does not start with "<".', {
        code: 'NOT_XML',
        hint,
        fatal: !mayHoldXml,
      })
    );
  }

  /** Deals with a token that the end of the input cuts off. */
  private cutOff(at: number): number {
    const { tape, input } = this.parts;
    const markup = input.bytes[at] === Ascii.Less ? markupAt(input, at) : undefined;
    const isUnclosed = markup !== undefined && this.endsWithEndTag(at);
    if (isUnclosed && this.recovery) {
      if (!this.unclosed.includes(markup)) this.unclosed.push(markup);
      this.recovery.afterText(new Fault(`Here starts ${markup} that is not closed.`), tape.depth);
      return at + 1;
    }
    const element = tape.depth > 0 ? `<${shortName(tape.current.name)}>` : undefined;
    const place = markup && element ? `${markup} in ${element}` : (markup ?? element);
    this.truncated(`The input ends inside ${place}, which is not closed.`, isUnclosed);
    return input.size;
  }

  /** Whether the input ends as a whole document does, so that it has not been cut short. */
  private endsWithEndTag(at: number): boolean {
    const { tape, input } = this.parts;
    let root = tape.current;
    while (root.parent?.parent) root = root.parent;
    const tail = input.text(Math.max(at + 1, input.size - FORMAT_BYTES), input.size).trimEnd();
    return tape.depth > 0 ? tail.endsWith(`</${root.name}>`) : /<\/[^<>]+>$/.test(tail);
  }

  private truncated(reason: string, mayHideRoot = false): void {
    // With no root on either side of the fault, there is nothing to recover.
    const fatal = this.parts.state.roots === 0 && !mayHideRoot;
    if (!this.recovery) throw new Fault(reason, { hint: 'It may have been cut short.', fatal });
    this.recovery.truncated({ reason });
  }
}

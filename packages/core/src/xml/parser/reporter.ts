import { XmltabError, type Location } from '../../error.js';
import { notice, type Notice } from '../../notice.js';
import { phrase, sentences, set, type Words } from '../../remedy.js';
import { counted } from '../../wording.js';
import { Fault, type Problem } from '../syntax/fault.js';
import type { Position } from './position.js';

/** Places beyond this many are counted, so that memory stays flat however broken the input is. */
const MOST_PLACES = 10_000;

const RECOVER_HINT = phrase`Use ${set({ recover: true })} to keep what can be read.`;
const SKIP_HINT = phrase`If XML follows this text, use ${set({ recover: true })} to skip to it.`;

/** What `recover` did at a place: it changed some text, or skipped something. */
export type RecoveryKind = 'altered' | 'left-out';

/** Gives problems their place in the input, as errors or as notices. */
export class Reporter {
  readonly notices: Notice[] = [];
  /** Where the token being read starts in the input buffer. */
  private start = 0;
  /** Its text, and an index in it whose distance in bytes from the start is known. */
  private text = '';
  private index = 0;
  private distance = 0;
  private places = 0;
  /** Where each notice that is given only once stands in `notices`. */
  private readonly tallies = new Map<string, number>();

  constructor(
    private readonly position: Position,
    private readonly file: string | undefined,
    readonly recovers: boolean,
    /** Whether the caller has a `recover` option to point to. */
    private readonly offersRecovery: boolean,
  ) {}

  /** The bytes of input before the token being read. */
  get bytesRead(): number {
    return this.position.offset + this.start;
  }

  /** Starts on the token at `start`. The index of a problem counts in `text`. */
  token(start: number, text = ''): void {
    this.start = start;
    this.text = text;
    this.index = this.distance = 0;
  }

  line(): number {
    return this.position.lineAt(this.start);
  }

  error({ code = 'MALFORMED_XML', reason, hint, index, fatal }: Problem): XmltabError {
    const at = this.byteAt(index);
    if (this.offersRecovery && !this.recovers && !fatal) {
      const advice = code === 'NOT_XML' ? SKIP_HINT : RECOVER_HINT;
      hint = sentences(hint, advice);
    }
    const excerpt = this.position.excerptAt(at);
    return new XmltabError(code, reason, {
      location: this.locationAt(at),
      excerpt: excerpt.text === '' ? undefined : excerpt,
      hint,
    });
  }

  /** Throws `problem`, unless `recover` is on: then it notes that the caller has `done` this. */
  repair(problem: Problem, done: string): void {
    if (!this.recovers) throw new Fault(problem.reason, problem);
    this.recovered({ reason: problem.reason, index: problem.index }, done, 'altered');
  }

  recovered({ reason, hint, index }: Problem, done: string, kind: RecoveryKind): void {
    const code = kind === 'altered' ? 'INPUT_MENDED' : 'INPUT_SKIPPED';
    if (++this.places <= MOST_PLACES) {
      const location = this.locationAt(this.byteAt(index));
      // A strict reader recovers only to find further faults, and keeps nothing of what was done.
      const message = this.offersRecovery ? `${reason} ${done}` : reason;
      this.notices.push(notice(code, kind, message, { location, hint }));
    } else {
      const verb = kind === 'altered' ? 'mended' : 'skipped';
      this.tally(code, kind, (count) => `Input was ${verb} at ${counted(count, 'more place')}.`);
    }
  }

  /** Adds a notice at the token being read, unless one with its code is there already. */
  note(given: Notice): void {
    if (this.tallies.has(given.code)) return;
    this.tallies.set(given.code, this.notices.length);
    this.notices.push({ ...given, location: this.locationAt(this.start) });
  }

  /** Adds a notice at the token being read, or counts it once more. */
  tally(
    code: string,
    kind: Notice['kind'],
    message: (count: number) => string,
    hint?: Words,
  ): void {
    const at = this.tallies.get(code) ?? this.notices.length;
    this.tallies.set(code, at);
    const earlier = this.notices[at];
    const count = (earlier?.count ?? 0) + 1;
    const location = earlier?.location ?? this.locationAt(this.start);
    this.notices[at] = notice(code, kind, message(count), { location, count, hint });
  }

  private locationAt(at: number): Location {
    const { lines, column } = this.position.extentTo(at);
    const place = { line: lines + 1, column: column + 1 };
    return this.file === undefined ? place : { file: this.file, ...place };
  }

  private byteAt(index = 0): number {
    const { text } = this;
    if (index < this.index) this.index = this.distance = 0;
    for (const end = Math.min(index, text.length); this.index < end; this.index++) {
      const unit = text.charCodeAt(this.index);
      this.distance += unit < 0x80 ? 1 : unit < 0x800 || (unit & 0xf800) === 0xd800 ? 2 : 3;
    }
    return this.start + this.distance;
  }
}

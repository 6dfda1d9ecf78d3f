/*
 * Documents that elements hold as text. The input is parsed onto a tape of its own and copied to the
 * driver's, with each such text parsed and put in its place. Consumers see it as the element's children.
 */
import { locationToText, XmltabError, type Location } from '../error.js';
import { notice, type Notice } from '../notice.js';
import { isAtInnerPath, type InnerPath } from '../options/inner.js';
import { phrase, type Phrase, type Words } from '../remedy.js';
import { counted, grouped } from '../wording.js';
import type { ReadOptions } from '../xml/options.js';
import { XmlParser } from '../xml/parser/parser.js';
import { pathLabel, type PathNode } from '../xml/tape/path-tree.js';
import { FIRST_TOKEN, Tape } from '../xml/tape/tape.js';
import { Bits, Slot, Token } from '../xml/tape/token.js';
import { declarationToAttribute } from '../xml/tree/start-tag.js';
import { isUnreadable } from './feed.js';
import type { TapeFilter } from './tape-driver.js';

/** Notices about inner documents beyond this many are counted, so that memory stays flat. */
const MOST_NOTICES = 10_000;

/** An inner document is parsed in slices of this many UTF-16 units, so that its own tape stays short. */
const SLICE = 128 * 1024;

/** What the entities of any inner document may expand to. An input can hold very many of those. */
const LEAST_EXPANSION = 16 * 1024;

const STARTS_WITH_MARKUP = /^[\ufeff \t\r\n]*(?=<)/;

export class InnerDocuments implements TapeFilter {
  readonly source: Tape;
  /** How many documents the current input has held. */
  count = 0;
  private hasFound = false;
  private file: string | undefined = undefined;
  private notices: Notice[] = [];
  /** Whether the element that is open on `tape` has had no child. */
  private isLeaf = false;
  /** By path, whether its elements hold documents. */
  private readonly holds: boolean[] = [];
  /** The tape for the documents at each level of nesting. */
  private readonly spare: Tape[] = [];

  constructor(
    private readonly tape: Tape,
    private readonly paths: readonly InnerPath[],
    private readonly options: ReadOptions,
  ) {
    this.source = new Tape(options);
  }

  get isWaiting(): boolean {
    return !this.hasFound && this.isLeaf && this.isHolder(this.tape.current.path);
  }

  beginInput(file: string | undefined, notices: Notice[]): void {
    this.count = 0;
    this.file = file;
    this.notices = notices;
  }

  pass(): void {
    this.copy(this.source);
  }

  /** Moves all the tokens of `from` to the driver's tape. */
  private copy(from: Tape): void {
    const { tape } = this;
    try {
      for (let at = FIRST_TOKEN; at < from.length; at += Slot.Size) {
        const kind = from.kindAt(at);
        if (kind === Token.Source) tape.source(from.textAt(at));
        else if (kind === Token.Open) this.open(from, at);
        else if (kind === Token.Close) this.close(from, at);
        else if (kind === Token.Damage) this.damage(from, at);
      }
    } catch (error) {
      const isUnplaced = error instanceof XmltabError && !error.location;
      throw isUnplaced ? error.with({ location: { file: this.file } }) : error;
    } finally {
      from.drop(from.length);
      tape.droppedMarkup += from.droppedMarkup;
      from.droppedMarkup = 0;
    }
  }

  private open(from: Tape, open: number): void {
    const { tape } = this;
    const { name, declarations, path } = from.tagAt(open);
    const attributes = declarations.map(declarationToAttribute);
    // An inner document does not inherit the default namespace of the one around it.
    const inherits = path.depth === 1 && !declarations.some(({ prefix }) => prefix === '');
    if (inherits && tape.current.namespaceOf('') !== '') attributes.push(['xmlns', '']);
    for (let at = open + Slot.Size, end = from.contentOf(open); at < end; at += Slot.Size)
      attributes.push([from.tagAt(at).name, from.textAt(at)]);
    this.copyText(from, open);
    tape.open(name, attributes);
    this.isLeaf = true;
  }

  private close(from: Tape, close: number): void {
    const { path } = this.tape.current;
    const mayHold = this.isLeaf && from.hasTextAt(close) && this.isHolder(path);
    if (!(mayHold && this.expand(from.textAt(close), path))) this.copyText(from, close);
    this.tape.close();
    this.isLeaf = false;
  }

  private damage(from: Tape, at: number): void {
    this.copyText(from, at);
    this.tape.damage(from.lineAt(at));
    this.isLeaf = false;
  }

  private copyText(from: Tape, at: number): void {
    this.tape.values.addRange(from.values.view, from.startAt(at), from.endAt(at));
    if (from.hasTextAt(at)) this.tape.pendingText = Bits.HasText;
  }

  private isHolder(path: PathNode): boolean {
    return (this.holds[path.id] ??= this.paths.some((inner) => isAtInnerPath(path, inner)));
  }

  /** Puts the document that a text is on the tape. Returns false if the text is to stay text. */
  private expand(text: string, holder: PathNode): boolean {
    const start = STARTS_WITH_MARKUP.exec(text)?.[0].length;
    if (start === undefined) return false;
    this.hasFound = true;
    const place = `In document ${grouped(++this.count)} inside ${pathLabel(holder)}`;
    const { recover, stripNs, fast, maxEntityExpansion } = this.options;
    const tape = this.spare.pop() ?? new Tape(this.options);
    const parser = new XmlParser(tape, {
      recover,
      stripNs,
      fast,
      maxEntityExpansion: maxEntityExpansion ?? Math.max(LEAST_EXPANSION, 10 * text.length),
    });
    let isRead = true;
    for (let at = start; isRead && at < text.length; at += SLICE) {
      isRead = this.parse(tape, place, () => {
        parser.write(text.slice(at, at + SLICE));
        if (at + SLICE >= text.length) parser.end();
      });
      this.copy(tape);
    }
    if (isRead) this.spare.push(tape);
    for (const each of parser.notices) if (each.code !== 'SEVERAL_ROOTS') this.note(each, place);
    return this.isLeaf === false;
  }

  /** Returns false if `recover` had to give up on the document. */
  private parse(tape: Tape, place: string, step: () => void): boolean {
    try {
      step();
      return true;
    } catch (error) {
      if (!(error instanceof XmltabError)) throw error;
      const { location, phrases } = error;
      if (!this.options.recover || !isUnreadable(error)) {
        const reason = placed(place, location, phrases.reason);
        throw error.with({ reason, location: { file: this.file } });
      }
      tape.abandon(location?.line ?? 1);
      const message = phrase`${phrases.reason} It was read no further.`;
      this.note(notice('INPUT_SKIPPED', 'left-out', message, { location }), place);
      return false;
    }
  }

  /** Each notice has a count, so that no thread takes it for one that has been given. */
  private note(given: Notice, place: string): void {
    const { notices, file } = this;
    const { code, kind, location, count = 1, phrases } = given;
    const { message, hint } = phrases ?? given;
    if (notices.length < MOST_NOTICES) {
      notices.push(
        notice(code, kind, placed(place, location, message), { hint, count, location: { file } }),
      );
      return;
    }
    const at = notices.findLastIndex((each) => each.code === 'INNER_NOTICES');
    const more = (notices[at]?.count ?? 0) + 1;
    const summary = `Inner documents gave ${counted(more, 'more notice')}.`;
    notices[at < 0 ? notices.length : at] = notice('INNER_NOTICES', 'altered', summary, {
      count: more,
      location: { file },
    });
  }
}

function placed(place: string, location: Location | undefined, words: Words): Phrase {
  const position = locationToText(location);
  return phrase`${place}${position && `, at its ${position}`}: ${words}`;
}

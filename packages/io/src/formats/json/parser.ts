import { XmltabError } from '@xmltab/core';
import { Ascii, grouped, quoted, type Nested } from '@xmltab/core/internal';
import type { Records } from '../reading/records.js';
import { LONGEST_RECORD } from '../reading/text.js';

/** Thrown when the text so far ends inside a record. */
class Unfinished extends Error {}

const MOST_DEPTH = 1000;
const PLAIN_STRING = /"[^"\\\0-\x1f]*"/y;
const WORD = /[\w.+-]*/y;
const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

/** What may come next outside a record. */
type Place = 'top' | 'array-start' | 'after-record' | 'after-comma';

/**
 * Reads records from an array of objects, or from objects one after another. It is ours because
 * `JSON.parse` cannot stream, rounds long numbers and reorders keys such as `2024`. A number is
 * given as its text.
 */
export class JsonParser {
  private text = '';
  private at = 0;
  private line = 1;
  private place: Place = 'top';
  /** Waiting for the text to double keeps a huge record from being parsed over and over. */
  private retryAt = 0;
  private isFinal = false;

  constructor(
    private readonly file: string,
    private readonly longestRecord: number = LONGEST_RECORD,
  ) {}

  /** The records that are now complete. */
  write(piece: string, isFinal: boolean): Records {
    const batch: Records = { records: [], numbers: [] };
    this.text += piece;
    if (this.text.length < this.retryAt && !isFinal) return batch;
    this.isFinal = isFinal;
    let { at, line } = this;
    try {
      for (; ; { at, line } = this) this.step(batch);
    } catch (error) {
      if (!(error instanceof Unfinished)) throw error;
    }
    this.text = this.text.slice(at);
    if (isFinal && (this.place !== 'top' || this.text.trim() !== '')) {
      throw this.fault('The JSON is cut short.');
    }
    [this.at, this.line] = [0, line];
    if (this.text.length > this.longestRecord) {
      // Moves to the line on which the record starts.
      if (/\S/.test(this.text)) this.peek();
      throw this.fault(
        `This record does not end within ${grouped(this.longestRecord)} characters.`,
      );
    }
    this.retryAt = Math.min(this.text.length * 2, this.longestRecord + 1);
    return batch;
  }

  /** Reads one record, or one bracket or comma around records. */
  private step({ records, numbers }: Records): void {
    const code = this.peek();
    const { place, line } = this;
    if (code === Ascii.OpenBrace && place !== 'after-record') {
      records.push(this.object(1));
      numbers.push(line);
      if (place !== 'top') this.place = 'after-record';
      return;
    }
    if (code === Ascii.OpenBracket && place === 'top') this.place = 'array-start';
    else if (code === Ascii.Comma && place === 'after-record') this.place = 'after-comma';
    else if (code === Ascii.CloseBracket && /^(array-start|after-record)$/.test(place))
      this.place = 'top';
    else throw this.unexpected(place === 'after-record' ? '"," or "]"' : 'an object for each row');
    this.at++;
  }

  private value(depth: number): Nested {
    if (depth > MOST_DEPTH) throw this.fault(`Values are nested over ${grouped(MOST_DEPTH)} deep.`);
    const code = this.peek();
    if (code === Ascii.Quote) return this.string();
    if (code === Ascii.OpenBrace) return this.object(depth + 1);
    return code === Ascii.OpenBracket ? this.array(depth + 1) : this.word();
  }

  private object(depth: number): Map<string, Nested> {
    const object = new Map<string, Nested>();
    this.at++;
    if (this.skip(Ascii.CloseBrace)) return object;
    do {
      if (this.peek() !== Ascii.Quote) throw this.unexpected('a key in double quotes');
      const key = this.string();
      if (!this.skip(Ascii.Colon)) throw this.unexpected('":"');
      if (object.has(key)) throw this.fault(`The key ${quoted(key)} appears twice in one object.`);
      object.set(key, this.value(depth));
    } while (this.skip(Ascii.Comma));
    if (!this.skip(Ascii.CloseBrace)) throw this.unexpected('"," or "}"');
    return object;
  }

  private array(depth: number): Nested[] {
    const array: Nested[] = [];
    this.at++;
    if (this.skip(Ascii.CloseBracket)) return array;
    do array.push(this.value(depth));
    while (this.skip(Ascii.Comma));
    if (!this.skip(Ascii.CloseBracket)) throw this.unexpected('"," or "]"');
    return array;
  }

  private string(): string {
    const { text, at: start } = this;
    PLAIN_STRING.lastIndex = start;
    if (PLAIN_STRING.test(text))
      return text.slice(start + 1, (this.at = PLAIN_STRING.lastIndex) - 1);
    let end = start + 1;
    while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
    if (end >= text.length) throw new Unfinished();
    this.at = end + 1;
    try {
      return JSON.parse(text.slice(start, this.at)) as string;
    } catch {
      throw this.fault('A string holds a line break, a control character or a bad escape.');
    }
  }

  private word(): Nested {
    WORD.lastIndex = this.at;
    WORD.test(this.text);
    if (WORD.lastIndex === this.text.length && !this.isFinal) throw new Unfinished();
    const word = this.text.slice(this.at, WORD.lastIndex);
    const value = word === 'null' ? null : word === 'true' ? true : word === 'false' ? false : word;
    if (value === word && !NUMBER.test(word)) throw this.unexpected('a value');
    this.at += word.length;
    return value;
  }

  /** Moves past the next character if it is `code`. */
  private skip(code: Ascii): boolean {
    const isNext = this.peek() === code;
    if (isNext) this.at++;
    return isNext;
  }

  /** The next character that is not blank. */
  private peek(): number {
    for (const { text } = this; this.at < text.length; this.at++) {
      const code = text.charCodeAt(this.at);
      if (code === Ascii.LineFeed) this.line++;
      else if (code !== Ascii.Space && code !== Ascii.Return && code !== Ascii.Tab) return code;
    }
    throw new Unfinished();
  }

  private unexpected(wanted: string): XmltabError {
    const found = this.text.slice(this.at, this.at + 20).split(/[\r\n]/)[0]!;
    return this.fault(`The JSON should have ${wanted} here, not ${quoted(found)}.`);
  }

  private fault(reason: string): XmltabError {
    return new XmltabError('MALFORMED_TABLE', reason, {
      location: { file: this.file, line: this.line },
    });
  }
}

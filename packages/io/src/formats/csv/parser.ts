import { XmltabError, type Cell } from '@xmltab/core';
import { Ascii, grouped, option, phrase } from '@xmltab/core/internal';
import type { Batch } from '../reading/grid.js';
import { LONGEST_RECORD } from '../reading/text.js';

const UNFINISHED = -1;

/**
 * Splits text into rows. A field with nothing in it is `null`, and `""` is `''`. Lines end with LF,
 * CRLF or CR. It is ours because csv-parse tells those two fields apart only through a callback
 * that makes it over ten times slower than this, and it needs Node's `Buffer`.
 */
export class CsvParser {
  private readonly delimiter: number;
  private text = '';
  /** Waiting for the text to double keeps a huge field from being scanned over and over. */
  private retryAt = 0;
  private line = 1;
  /** Line breaks inside the fields of the current row. */
  private breaks = 0;
  /** The field of the current row whose quote is still open, counted from 1, or 0. */
  private openField = 0;
  private isFinal = false;

  constructor(
    delimiter: string,
    private readonly file: string,
    /** Whether spaces before a field are padding. Before a quote they always are. */
    private readonly isPadded: boolean = false,
    private readonly longestRecord: number = LONGEST_RECORD,
  ) {
    this.delimiter = delimiter.charCodeAt(0);
  }

  /** Adds the rows that are now complete to `batch`. */
  write(piece: string, isFinal: boolean, batch: Batch): void {
    this.text += piece;
    if (this.text.length < this.retryAt && !isFinal) return;
    this.isFinal = isFinal;
    let at = 0;
    while (at < this.text.length) {
      const row: Cell[] = [];
      const end = this.readRow(at, row);
      if (end === UNFINISHED) break;
      batch.rows.push(row);
      batch.numbers.push(this.line);
      this.line += this.breaks + 1;
      at = end;
    }
    this.text = this.text.slice(at);
    if (this.text.length > this.longestRecord) {
      const what =
        this.openField > 0
          ? `has a quote in field ${this.openField} that is not closed`
          : 'does not end';
      throw this.fault(`${what} within ${grouped(this.longestRecord)} characters`);
    }
    this.retryAt = Math.min(this.text.length * 2, this.longestRecord + 1);
  }

  /** The index after the row that starts at `at`. */
  private readRow(at: number, row: Cell[]): number {
    const { text, delimiter } = this;
    const { length } = text;
    this.breaks = this.openField = 0;
    for (; ; at++) {
      let start = at;
      while (at < length && text.charCodeAt(at) === Ascii.Space && delimiter !== Ascii.Space) at++;
      if (at < length && text.charCodeAt(at) === Ascii.Quote) {
        at = this.readQuoted(at + 1, row);
        if (at === UNFINISHED) return at;
      } else {
        if (this.isPadded) start = at;
        while (at < length && !endsField(text.charCodeAt(at), delimiter)) at++;
        row.push(at === start ? null : text.slice(start, at));
      }
      if (at === length) return this.isFinal ? at : UNFINISHED;
      const code = text.charCodeAt(at);
      if (code === delimiter) continue;
      if (code === Ascii.LineFeed) return at + 1;
      if (code !== Ascii.Return)
        throw this.fault(`has text after the closing quote of field ${row.length}`);
      if (at + 1 === length) return this.isFinal ? length : UNFINISHED;
      return text.charCodeAt(at + 1) === Ascii.LineFeed ? at + 2 : at + 1;
    }
  }

  /** The index after the field whose content begins at `start`. */
  private readQuoted(start: number, row: Cell[]): number {
    const { text } = this;
    let close = text.indexOf('"', start);
    const firstQuote = close;
    while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
    if (close < 0) {
      this.openField = row.length + 1;
      if (this.isFinal)
        throw this.fault(`has a quote in field ${this.openField} that is never closed`);
      return UNFINISHED;
    }
    const value = text.slice(start, close);
    row.push(close === firstQuote ? value : value.replaceAll('""', '"'));
    for (let at = value.indexOf('\n'); at >= 0; at = value.indexOf('\n', at + 1)) this.breaks++;
    let end = close + 1;
    while (text[end] === ' ' && this.delimiter !== Ascii.Space) end++;
    return end;
  }

  private fault(problem: string): XmltabError {
    return new XmltabError('MALFORMED_TABLE', `Row ${this.line} ${problem}.`, {
      location: { file: this.file, line: this.line },
      hint: phrase`Write a quote inside a quoted value twice, or set ${option('delimiter')}.`,
    });
  }
}

function endsField(code: number, delimiter: number): boolean {
  return code === delimiter || code === Ascii.LineFeed || code === Ascii.Return;
}

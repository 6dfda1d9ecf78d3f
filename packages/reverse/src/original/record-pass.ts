import type { TableOptions } from '@xmltab/core';
import { RecordSelector, settingsFromOptions } from '@xmltab/core/engine';
import { Tape, XmlParser } from '@xmltab/core/xml';
import type { OriginalReader } from './read.js';

/** A pass over the original, on a tape where its records are marked. */
export abstract class RecordPass implements OriginalReader {
  protected readonly tape: Tape;
  protected parser!: XmlParser;
  private readonly selector: RecordSelector;

  constructor(
    private readonly options: TableOptions,
    records: readonly string[],
    keepMarkup: boolean,
  ) {
    this.tape = new Tape({ ...options, keepMarkup });
    this.selector = new RecordSelector(this.tape, records, settingsFromOptions(options));
  }

  beginInput(file?: string): void {
    this.parser = new XmlParser(this.tape, { ...this.options, file });
  }

  write(chunk: Uint8Array | string): void {
    this.parser.write(chunk);
    this.selector.drop(this.read(this.selector.mark()));
  }

  endInput(): void {
    this.parser.end();
    this.selector.drop(this.read(this.selector.mark()));
  }

  /** Reads the tape up to `end` at most, and returns the index of the first token that it left. */
  protected abstract read(end: number): number;
}

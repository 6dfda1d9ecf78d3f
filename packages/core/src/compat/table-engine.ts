import type { FieldTree } from '../schema/field-tree.js';
import { fieldsWithColumns, layoutFromFields, type Layout } from '../schema/layout.js';
import { detectRecords } from '../detect/detect.js';
import { XmltabError } from '../error.js';
import type { Notice } from '../notice.js';
import { settingsFromOptions, type Settings } from '../options/settings.js';
import type { TableOptions } from '../options/table-options.js';
import { Profile } from '../profile/profile.js';
import { RecordSelector } from '../records/selector.js';
import type { CellBatch } from '../extract/batch.js';
import { planFromSample, type Plan } from '../detect/plan.js';
import { RowReader } from '../extract/single/extractor.js';
import { sliceOf } from '../xml/decode/input-decoder.js';
import { XmlParser } from '../xml/parser/parser.js';
import { FIRST_TOKEN, Tape } from '../xml/tape/tape.js';
import type { XmlNode } from '../xml/tree/node.js';
import { writeNodes } from '../xml/tree/write-nodes.js';
import { parseXPath } from '../xml/xpath/parse.js';
import { checkResult } from '../extract/single/checks.js';
import { tableNotices } from '../extract/single/notices.js';

/** Records, context and keyed fields are decided from this much of the input. */
export const SAMPLE_SIZE: number = 8 * 1024 * 1024;

/** A batch is made from about this much input, so that its tape and cells stay in the processor's cache. */
const BATCH_INPUT = 128 * 1024;

/**
 * XML in, batches of rows out, synchronously. Streams, files and threads wrap it.
 *
 * The sample stays on the tape until it is complete, and is then read twice: for a profile, and
 * for rows. After that the tape holds little more than the record being read.
 */
export class TableEngine {
  readonly settings: Settings;
  readonly tape: Tape;
  /** Notices about the inputs. Callers may add their own. */
  readonly inputNotices: Notice[] = [];
  /** Bytes of XML read, or characters where it came as text. */
  bytes = 0;
  /** Present while an input is being read. */
  parser: XmlParser | undefined = undefined;
  /** Present once the sample has been read. */
  reader: RowReader | undefined = undefined;
  /** What the sample held. */
  readonly profile: Profile = new Profile();
  private selector: RecordSelector | undefined;
  private unread = 0;
  private fieldsChecked = 0;

  /** `take` must be done with each batch when it returns. */
  constructor(
    options: TableOptions,
    private readonly take: (batch: CellBatch) => void,
    private readonly severalInputs = false,
  ) {
    const settings = (this.settings = settingsFromOptions(options));
    this.tape = new Tape(options);
    // A faulty XPath is reported before anything is read.
    for (const [, xpath] of settings.column) parseXPath(xpath);
    if (settings.records.length > 0) {
      this.selector = new RecordSelector(this.tape, settings.records, settings);
    }
  }

  get rowCount(): number {
    return this.reader?.rowCount ?? 0;
  }

  /** Whether `limit` has been reached, so that further input is ignored. */
  get isFull(): boolean {
    return this.rowCount >= this.settings.limit;
  }

  get fields(): FieldTree {
    return this.startReading().fields;
  }

  /** Reads by a plan that is known already, and takes no sample. Call it before any input. */
  follow(plan: Plan): RowReader {
    const { tape, settings } = this;
    const selector = new RecordSelector(tape, plan.records, settings);
    return (this.reader = new RowReader(tape, selector, settings, plan));
  }

  beginInput(file?: string): void {
    if (file !== undefined) this.tape.source(file);
    this.parser = new XmlParser(this.tape, { ...this.settings.options, file });
  }

  write(chunk: Uint8Array | string): void {
    for (let at = 0; at < chunk.length && !this.isFull;) {
      // The sample ends at the same byte however the input is cut into chunks.
      const room = this.reader ? BATCH_INPUT : Math.min(BATCH_INPUT, SAMPLE_SIZE - this.bytes);
      const part = sliceOf(chunk, at, room);
      at += part.length;
      this.bytes += part.length;
      this.unread += part.length;
      const endsSample = !this.reader && this.bytes === SAMPLE_SIZE;
      this.parse((parser) => {
        parser.write(part);
        if (endsSample) parser.flush();
      });
      const isDue = this.unread >= BATCH_INPUT || this.settings.limit < Infinity;
      if (this.reader ? isDue : endsSample) this.drain();
    }
  }

  endInput(): void {
    if (!this.isFull) this.parse((parser) => parser.end());
    this.releaseParser();
  }

  /** Gives up on the current input. Its complete records are kept. */
  abandonInput(line: number): void {
    this.tape.abandon(line);
    this.releaseParser();
  }

  /** Takes parsed documents or elements as the input. */
  writeNodes(nodes: readonly XmlNode[]): void {
    writeNodes(this.tape, nodes);
  }

  /** Makes rows of the complete records so far. It ends the sample if that is still being read. */
  drain(): void {
    const reader = this.startReading();
    this.unread = 0;
    reader.read(this.take);
    // The limit on columns is there to stop a run early. Doubling keeps the checks linear.
    const count = reader.fields.all.length;
    if (count > this.settings.maxColumns && count > 2 * this.fieldsChecked) {
      this.fieldsChecked = count;
      fieldsWithColumns(reader.fields, this.settings);
    }
  }

  /** The columns of the rows so far. More may come. */
  layout(): Layout {
    return layoutFromFields(this.fields, this.settings, this.rowCount, false);
  }

  /** Makes the last rows, and returns the columns and everything there is to say about them. */
  end(): { layout: Layout; notices: Notice[] } {
    this.drain();
    const reader = this.startReading();
    checkResult(reader, this.settings, this.profile, this.tape.paths);
    const layout = layoutFromFields(reader.fields, this.settings, this.rowCount, true);
    return {
      layout,
      notices: [...this.inputNotices, ...tableNotices(reader, layout, this.settings)],
    };
  }

  /** A fault that lies past the last row that `limit` asks for is never reached. */
  private parse(step: (parser: XmlParser) => void): void {
    try {
      step(this.parser!);
    } catch (error) {
      const mayBePast = this.settings.limit < Infinity && error instanceof XmltabError;
      if (mayBePast && this.tape.paths.root.children.length > 0) this.drain();
      if (!this.isFull) throw error;
    }
  }

  private releaseParser(): void {
    for (const notice of this.parser?.notices ?? []) this.inputNotices.push(notice);
    this.parser = undefined;
  }

  private startReading(): RowReader {
    if (this.reader) return this.reader;
    const { tape, profile, settings, severalInputs } = this;
    profile.read(tape, FIRST_TOKEN, tape.length);
    const detected = settings.records.length === 0;
    const records = detected ? [detectRecords(profile, tape.paths).expression] : settings.records;
    const selector = (this.selector ??= new RecordSelector(tape, records, settings));
    selector.mark();
    const sampled = planFromSample(profile, tape.paths, selector.matchedPaths, settings);
    const plan = { records, detected, severalInputs, ...sampled };
    return (this.reader = new RowReader(tape, selector, settings, plan));
  }
}

import type { Cell, MappingColumn } from '@xmltab/core';
import { throwIfAborted, unknownOptions, type Inputs } from '@xmltab/core/internal';
import type { PathTree } from '@xmltab/core/xml';
import type { Feed } from './input/cursor.js';
import { originalOf } from './input/original.js';
import { nextBatch, type Batches, type Sheet } from './input/sheet.js';
import { Notices } from './notices.js';
import { XML_OPTIONS } from './option-table.js';
import type { Settings } from './options.js';
import type { DecimalPlaces } from './decimal-places.js';
import { settled } from './task.js';
import type { TimeSpelling } from './time-spelling.js';
import { XmlWriter } from './write/writer.js';

/** What the parts of one conversion share. */
export class Run {
  readonly notices: Notices = new Notices();
  readonly writer: XmlWriter;
  readonly original: Inputs | undefined;
  /** The rows written so far. */
  rowCount = 0;
  /** The names from the root to the first record of a single table. */
  recordPath: readonly string[] | undefined = undefined;
  /** The paths of the original, once its outline has been read. */
  originalPaths: PathTree | undefined = undefined;
  /** How the original spells each column of date-times. */
  readonly timeSpellings: Map<MappingColumn, TimeSpelling> = new Map();
  /** How the original spells the columns of numbers whose decimal places vary. */
  readonly decimalPlaces: Map<MappingColumn, DecimalPlaces> = new Map();
  private readonly reading = new Set<Iterator<unknown> | AsyncIterator<unknown>>();

  /** `mayWait` says whether its tasks may pause, which those of `tableToXml` may not. */
  constructor(
    readonly settings: Settings,
    readonly mayWait: boolean,
  ) {
    this.original = originalOf(settings.options, mayWait);
    this.writer = new XmlWriter(settings.indent);
    this.notices.ofInputs.push(...unknownOptions(settings.options, XML_OPTIONS));
  }

  /** A sheet's rows from the start. */
  read(sheet: Sheet): Feed<readonly Cell[]> {
    const batches = this.open(sheet);
    return () => this.next(sheet, batches);
  }

  /** Starts on a sheet, which `close` will end if need be. */
  open(sheet: Sheet): Batches {
    return this.closing(sheet.read());
  }

  /** Has `close` end a reading. */
  closing<Steps extends Iterator<unknown> | AsyncIterator<unknown>>(steps: Steps): Steps {
    this.reading.add(steps);
    return steps;
  }

  /** The XML written since the last call. */
  take(): string {
    throwIfAborted(this.settings.options.signal);
    return this.writer.take();
  }

  /** Closes the sheets that were not read to their end. */
  async close(): Promise<void> {
    await Promise.allSettled(Array.from(this.reading, async (batches) => batches.return?.()));
  }

  private *next({ file }: Sheet, batches: Batches): ReturnType<Feed<readonly Cell[]>> {
    for (;;) {
      throwIfAborted(this.settings.options.signal);
      const step = yield* settled(nextBatch(batches, file));
      if (step.done) return void this.reading.delete(batches);
      if (step.value.rows.length > 0) return step.value;
    }
  }
}

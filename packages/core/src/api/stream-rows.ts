import { feed } from '../driver/feed.js';
import { inputsOf, type XmlInput } from '../driver/inputs.js';
import { roundedNotices } from '../extract/cell-values.js';
import { listNotices, type Notice } from '../notice.js';
import { wholeNumber } from '../options/check.js';
import type { TableOptions } from '../options/table-options.js';
import type { RunResult } from '../pipeline/pass.js';
import { passesOf } from '../pipeline/run.js';
import type { SinglePass } from '../pipeline/single-pass.js';
import { publicColumns, type Layout } from '../schema/layout.js';
import type { Column, Row } from '../table.js';
import { requestOf, withNodesAsRecords } from './request.js';
import { RowMaker } from './row-maker.js';

export interface StreamOptions extends TableOptions {
  /** Gets each notice as it arises. Those about the whole input come at its end. */
  readonly onNotice?: (notice: Notice) => void;
}

/** Rows as they are read. It can be iterated once: by row, or by `batches`. */
export interface RowStream<Item = Row> extends AsyncIterable<Item> {
  /** The columns that every row has. Known by the first row, or once `readColumns` has resolved. */
  readonly columns: readonly Column[];
  /** The notices so far. */
  readonly notices: readonly Notice[];
  /** Reads as far as it takes to know the columns: the sample, or with a mapping nothing. */
  readColumns(): Promise<readonly Column[]>;
  /** The rows in arrays of `size`, or of as many as have arrived. It is faster than row by row. */
  batches(size?: number): AsyncIterable<Item[]>;
}

/**
 * The rows of an input, in constant memory. Columns and types come from `mapping` or the first
 * 8 MB. A value that does not fit its type is delivered as text and a late repeat as an array, each
 * with a notice. A late field comes as text too, unless a mapping leaves it out.
 */
export function streamRows<Item = Row>(
  input: XmlInput,
  options: StreamOptions = {},
): RowStream<Item> {
  const inputs = inputsOf(input, options?.encoding);
  const own = { onNotice: { type: 'function' } } as const;
  const request = requestOf('single', withNodesAsRecords(input, inputs, options), own);
  const notices: Notice[] = [];
  const notify = (each: Notice): void => {
    notices.push(each);
    options.onNotice?.(each);
  };
  let ready: Row[] = [];
  const passes = passesOf({ ...request, isLenient: true }, inputs.several, (_, batch) =>
    maker.add(batch, ready),
  );
  const pass = passes.next().value as SinglePass;
  const maker: RowMaker = new RowMaker(pass, notify);

  /** Each step may add rows to `ready`. */
  async function* read(): AsyncGenerator<void> {
    for await (const { bytes } of feed(pass.driver, inputs, options)) {
      if (pass.extractor) pass.driver.drain();
      options.onProgress?.({ bytes, rows: pass.extractor?.rowCount ?? 0 });
      yield;
    }
    const result = passes.next().value as RunResult;
    [
      ...(inputs.notices ?? []),
      ...result.notices,
      ...lateNotices(result.tables[0]!.layout),
      ...roundedNotices(maker.rounded),
    ].forEach(notify);
    maker.settle();
    if (pass.mapped) maker.first = result.tables[0]!.layout;
    yield;
  }
  const steps = read();

  async function* batches(size: number | undefined): AsyncGenerator<Item[]> {
    try {
      do {
        while (ready.length >= (size ?? 1)) yield ready.splice(0, size ?? ready.length) as Item[];
      } while (!(await steps.next()).done);
      if (ready.length > 0) yield ready.splice(0) as Item[];
    } finally {
      ready = [];
      await steps.return(undefined);
    }
  }

  async function* rows(): AsyncGenerator<Item> {
    for await (const batch of batches(undefined)) yield* batch;
  }

  const iterator = rows();
  if (pass.mapped) maker.settle();
  return {
    get columns() {
      return publicColumns(maker.first?.columns ?? []);
    },
    notices,
    async readColumns() {
      while (!maker.first && !(await steps.next()).done);
      return publicColumns(maker.first?.columns ?? []);
    },
    batches: (size) => batches(size === undefined ? size : wholeNumber('size', size, 1)),
    [Symbol.asyncIterator]: () => iterator,
  };
}

/** The notice for values that came after rows that had been delivered. */
function lateNotices({ columns, late = [] }: Layout): Notice[] {
  const names = columns
    .filter(({ field }) => late.some((value) => value.field === field))
    .map(({ name }) => name);
  const lead = 'Rows had been delivered before these values around them were read, and lack them:';
  return listNotices('LATE_CONTEXT', 'left-out', lead, names, {
    hint: 'Use readTable or convert to have them on every row.',
  });
}

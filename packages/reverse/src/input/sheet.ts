import { XmltabError, type ErrorCode, type SourceRows, type TableSource } from '@xmltab/core';
import { grouped, messageOf, quoted, type Words } from '@xmltab/core/internal';

export type Batches = Iterator<SourceRows> | AsyncIterator<SourceRows>;

/** The columns that come from objects inside a row. */
export interface Nesting {
  /** By header, the keys that lead to its value. */
  readonly keys: ReadonlyMap<string, readonly string[]>;
  /** The keys, joined with dots, that lead to a list of objects. */
  readonly lists: ReadonlySet<string>;
}

/** A table from any sort of input. */
export interface Sheet extends Omit<TableSource, 'read'> {
  /** Rows that arrive as objects add to it as they are read. */
  readonly header: readonly string[];
  readonly isRereadable: boolean;
  /** Whether dotted headers come from the nested objects of a file. */
  readonly hasObjects?: boolean | undefined;
  /** Only rows that arrive as objects have it. */
  readonly nesting?: Nesting;
  read(): Batches;
}

/** `Row 3 of "orders"`. */
export function rowName({ name }: Sheet, number: number): string {
  return `Row ${grouped(number)}${name === '' ? '' : ` of ${quoted(name)}`}`;
}

/** An error that has the table's file as its place. */
export function sheetFault(
  code: ErrorCode,
  { file }: Sheet,
  reason: string,
  hint?: Words,
): XmltabError {
  return new XmltabError(code, reason, { location: { file }, hint });
}

/** An error whose reason is the row's name and then `rest`. */
export function rowFault(
  code: ErrorCode,
  sheet: Sheet,
  number: number,
  rest: string,
  hint?: Words,
): XmltabError {
  return sheetFault(code, sheet, `${rowName(sheet, number)} ${rest}`, hint);
}

/** For a sheet that gives other rows when it is read again. */
export function changedWhileRead(sheet: Sheet): XmltabError {
  return sheetFault('READ_FAILED', sheet, 'The table changed while it was being read.');
}

/** `batches.next()`. Whatever a stream of rows throws becomes an `XmltabError`. */
export function nextBatch(
  batches: Batches,
  file: string | undefined,
): IteratorResult<SourceRows> | Promise<IteratorResult<SourceRows>> {
  const step = batches.next();
  if (!(step instanceof Promise)) return step;
  return step.catch((cause: unknown) => {
    if (cause instanceof XmltabError) throw cause;
    const reason = `The table cannot be read: ${messageOf(cause)}.`;
    throw new XmltabError('READ_FAILED', reason, { location: { file }, cause });
  });
}

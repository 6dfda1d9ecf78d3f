import type { Mapping } from '@xmltab/core';
import {
  checkOptions,
  run,
  TABLE_OPTIONS,
  unknownOptions,
  type BatchSink,
  type FeedProgress,
  type Inputs,
  type Layout,
  type OptionTable,
  type Pass,
  type Renumbering,
  type RunRequest,
} from '@xmltab/core/internal';
import { formatNamed } from '../formats/formats.js';
import { WRITE_OPTIONS, type WriteSettings } from '../formats/write-options.js';
import type { CreateWorkbook, TableWriter } from '../formats/writing/table-writer.js';
import type { ConvertOptions } from './options.js';
import type { Part } from './packer.js';
import type { SpooledRows } from './spool.js';

/** A run that is ready to start, and what the platform offers it. */
export interface Job {
  readonly inputs: Inputs;
  readonly request: RunRequest;
  readonly options: ConvertOptions;
  readonly createWorkbook: CreateWorkbook;
  readonly threads?: Sharing;
}

/** A sink that also takes the rows that other threads have packed. */
export interface PartSink<Made> extends BatchSink<Made> {
  addPart(part: Part, renumbering: Renumbering): void;
  /** While rows are written as CSV ahead of time, how. */
  readonly optimistic?: { readonly layout: Layout; readonly writing: WriteSettings } | undefined;
}

/** Shares reading and writing among threads, where that is worth it. */
export interface Sharing {
  read(pass: Pass, inputs: Inputs, sink: PartSink<unknown>): AsyncIterable<FeedProgress>;
  /** Writes spooled rows, or gives `false` if the caller is to do so. */
  render(rows: SpooledRows, writer: TableWriter, onRows: (count: number) => void): Promise<boolean>;
  /** Ends the threads. Doing that before a file is synced lets the two overlap. */
  close(): Promise<void>;
}

/** The run that a call asks for. `own` has the options that it takes beyond those for writing. */
export function requestOf(
  kind: Mapping['kind'],
  options: ConvertOptions,
  own: OptionTable = {},
): RunRequest {
  checkOptions(options, { ...TABLE_OPTIONS, ...WRITE_OPTIONS, ...own });
  return {
    kind,
    options: { ...options, onProgress: undefined },
    keepsEmptyText: formatNamed(options.format).keepsEmptyText,
    notices: unknownOptions(options, TABLE_OPTIONS, WRITE_OPTIONS, own),
    onProgress: options.onProgress,
  };
}

export function runJob<Made>(
  { inputs, request, threads }: Job,
  sink: PartSink<Made>,
): Promise<Awaited<Made>> {
  return run(inputs, request, sink, threads && ((pass, each) => threads.read(pass, each, sink)));
}

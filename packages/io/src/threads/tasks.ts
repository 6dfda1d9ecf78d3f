import { XmltabError } from '@xmltab/core';
import {
  ByteBuffer,
  ChunkReader,
  createPass,
  settingsFromOptions,
  type Checkpoint,
  type ChunkResult,
  type Layout,
  type PassSpec,
  type SinglePass,
} from '@xmltab/core/internal';
import { readInto } from '../disk/file.js';
import { formatNamed } from '../formats/formats.js';
import type { WriteSettings } from '../formats/write-options.js';
import type { RowRange, RunRenderer } from '../formats/writing/renderer.js';
import type { OptimisticKey } from '../pipeline/optimistic-csv.js';
import { Packer, type Part } from '../pipeline/packer.js';
import { PartReader } from '../pipeline/part-reader.js';
import { SpooledRows, type SpoolEntry, type SpoolFiles } from '../pipeline/spool.js';
import { writeSegments, type Segment } from './segment.js';
import { Outbox } from './shared-bytes.js';

/** What all the tasks of one phase share. */
export interface Setup {
  readonly spec: PassSpec;
  /** While reading, for optimistic CSV if there is any. While writing, for the table. */
  readonly text?:
    | {
        readonly layout: Layout;
        readonly writing: WriteSettings;
        readonly key?: OptimisticKey | undefined;
      }
    | undefined;
}

/** XML to parts: whole inputs, or one segment that is assumed to start at `from`. */
export interface ReadTask {
  readonly segments: readonly Segment[];
  readonly from: Checkpoint | undefined;
  readonly isOptimistic: boolean;
  readonly output: Uint8Array;
}

export interface ReadResult {
  readonly chunk: ChunkResult;
  readonly parts: readonly Part[];
}

/** A run of spooled rows to bytes of the output, from the state that its writer gave. */
export interface WriteTask {
  readonly files: SpoolFiles<number>;
  readonly entries: readonly SpoolEntry[];
  readonly range: RowRange;
  readonly state: unknown;
  readonly output: Uint8Array;
}

export interface WriteResult {
  readonly bytes: Uint8Array;
  readonly summary: unknown;
}

export type Task = ReadTask | WriteTask;

/** A task gives up rather than hold more output than this. */
const MOST_OUTPUT = 16 * 1024 * 1024;

/** Does tasks, in a worker or in the main thread. It changes nothing outside a task's output. */
export class TaskRunner {
  private readonly packer = new Packer((part) => this.emit(part));
  private emit: (part: Part) => void = () => undefined;
  private reader: ChunkReader | undefined;
  private writing: { parts: PartReader; renderer: RunRenderer } | undefined;
  private readonly out = new ByteBuffer();

  constructor(private readonly setup: Setup) {}

  /** Gives nothing if the main thread must do the work in its turn, to report a fault or otherwise. */
  run(task: Task): ReadResult | WriteResult | undefined {
    try {
      return 'segments' in task ? this.read(task) : this.write(task);
    } catch (error) {
      if (error instanceof XmltabError) return undefined;
      throw error;
    }
  }

  private read({ segments, from, isOptimistic, output }: ReadTask): ReadResult | undefined {
    const { packer } = this;
    const { spec, text } = this.setup;
    const outbox = new Outbox(output);
    const parts: Part[] = [];
    this.emit = (part) =>
      parts.push({
        ...part,
        cells: outbox.keep(part.cells),
        text: part.text && outbox.keep(part.text),
      });
    try {
      if (!this.reader?.mayGoOn(from)) {
        this.reader = new ChunkReader(createPass(spec, (table, batch) => packer.add(table, batch)));
      }
      const { pass } = this.reader;
      this.reader.start(segments[0]!.file, from);
      if (isOptimistic) {
        packer.startText(
          text!.layout,
          (pass as SinglePass).started.fields,
          pass.settings,
          text!.writing,
        );
      }
      writeSegments(pass.driver, segments);
      const chunk = this.reader.end();
      return chunk && { chunk, parts };
    } finally {
      packer.flush();
      packer.stopText();
    }
  }

  private write({ files, entries, range, state, output }: WriteTask): WriteResult | undefined {
    const { out } = this;
    const { parts, renderer } = (this.writing ??= this.startWriting());
    const opened = { cells: spoolFile(files.cells), text: spoolFile(files.text) };
    out.size = 0;
    renderer.start(state);
    for (const [batch, row] of new SpooledRows(opened, entries, parts).batches(entries, range)) {
      if (!renderer.add(batch, row, out, MOST_OUTPUT)) return undefined;
    }
    const summary = renderer.end(out);
    if (summary === undefined) return undefined;
    return { bytes: new Outbox(output).keep(out.contents()), summary };
  }

  private startWriting(): { parts: PartReader; renderer: RunRenderer } {
    const { layout, key, writing } = this.setup.text!;
    const settings = settingsFromOptions(this.setup.spec.options);
    return {
      parts: new PartReader(layout, settings, key),
      renderer: formatNamed(writing.format).createRenderer!(layout, settings, writing),
    };
  }
}

function spoolFile(fd: number | undefined): SpoolFiles['cells'] {
  if (fd === undefined) return undefined;
  return { read: (bytes, position) => readInto(bytes, fd, 'a temporary file', position) };
}

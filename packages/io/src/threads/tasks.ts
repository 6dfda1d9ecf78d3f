import { XmltabError } from '@xmltab/core';
import {
  ByteBuffer,
  PieceEngine,
  settingsFromOptions,
  type Briefing,
  type Checkpoint,
  type Findings,
  type Layout,
} from '@xmltab/core/engine';
import type { DraftKey } from '../convert/draft.js';
import { Packer, type Part } from '../convert/packer.js';
import { PartReader } from '../convert/part-reader.js';
import type { WriteSettings } from '../write/options.js';
import type { Renderer } from '../write/text/renderer.js';
import { createRenderer } from '../write/text/text-writer.js';
import { writeSegments, type Segment } from './segment.js';
import { Outbox } from './shared-bytes.js';

/** What all the tasks of one phase share. */
export interface Setup {
  readonly briefing: Briefing;
  readonly writing: WriteSettings;
  /** While reading, the draft's layout if there is one. While writing, the final layout. */
  readonly layout: Layout | undefined;
  readonly draftKey?: DraftKey | undefined;
}

/** XML to parts: whole inputs, or one segment that is assumed to start at `from`. */
export interface ReadTask {
  readonly segments: readonly Segment[];
  readonly from: Checkpoint | undefined;
  readonly drafts: boolean;
  readonly output: Uint8Array;
}

export interface ReadResult {
  readonly findings: Findings;
  readonly parts: readonly Part[];
}

/** A part to text. */
export interface WriteTask {
  readonly part: Part;
  readonly fieldIds: Int32Array | undefined;
  readonly firstRow: number;
  readonly output: Uint8Array;
}

export interface WriteResult {
  readonly text: Uint8Array;
  readonly guarded: number;
}

export type Task = ReadTask | WriteTask;

/** A task gives up rather than hold more text than this. */
const MOST_TEXT = 16 * 1024 * 1024;

/** Does tasks, in a worker or in the main thread. It changes nothing outside a task's output. */
export class TaskRunner {
  private readonly packer = new Packer((part) => this.emit(part));
  private emit: (part: Part) => void = () => undefined;
  private engine: PieceEngine | undefined;
  private writing: { parts: PartReader; renderer: Renderer } | undefined;
  private readonly text = new ByteBuffer();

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

  private read({ segments, from, drafts, output }: ReadTask): ReadResult | undefined {
    const { packer } = this;
    const { briefing, layout, writing } = this.setup;
    const outbox = new Outbox(output);
    const parts: Part[] = [];
    this.emit = (part) =>
      parts.push({
        ...part,
        cells: outbox.keep(part.cells),
        text: part.text && outbox.keep(part.text),
      });
    try {
      if (!this.engine?.mayGoOn(from))
        this.engine = new PieceEngine(briefing, (batch) => packer.add(batch));
      const { engine } = this;
      engine.start(segments[0]!.file, from);
      if (drafts) packer.startDraft(layout!, engine.fields, engine.settings, writing);
      writeSegments(engine, segments);
      const findings = engine.findings();
      return findings && { findings, parts };
    } finally {
      packer.flush();
      packer.stopDraft();
    }
  }

  private write({ part, fieldIds, firstRow, output }: WriteTask): WriteResult | undefined {
    const { text } = this;
    const { parts, renderer } = (this.writing ??= this.startWriting());
    text.size = renderer.guarded = 0;
    for (const [batch, row] of parts.batches(part, fieldIds, firstRow)) {
      renderer.open(batch, row);
      if (!renderer.render(text, MOST_TEXT)) return undefined;
    }
    return { text: new Outbox(output).keep(text.contents()), guarded: renderer.guarded };
  }

  private startWriting(): { parts: PartReader; renderer: Renderer } {
    const { briefing, layout, draftKey, writing } = this.setup;
    const settings = settingsFromOptions(briefing.options);
    return {
      parts: new PartReader(layout!, settings, draftKey),
      renderer: createRenderer(layout!, settings, writing),
    };
  }
}

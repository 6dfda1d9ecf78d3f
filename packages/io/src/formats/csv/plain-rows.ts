import {
  Ascii,
  isDateType,
  type Address,
  type ByteBuffer,
  type CellBatch,
  type Layout,
  type LayoutColumn,
  type Settings,
} from '@xmltab/core/internal';
import { BATCH_KERNEL, type BatchKernel } from '../../kernel/kernel.js';
import { RenderStop, Spelling } from '../../kernel/protocol.js';
import type { WriteSettings } from '../write-options.js';
import type { TextCells } from '../writing/text-cells.js';

/** The kernel writes this much at a time, and leaves to its caller a cell that may not fit in twice as much. */
const OUTPUT_SIZE = 256 * 1024;

/** Writes the cell of a column in the row that starts at `row`. */
export type AddCell = (row: number, column: number, out: ByteBuffer) => void;

/** Where the kernel holds a batch's cells, and writes their text. */
interface Held {
  readonly load: number;
  readonly cells: Address;
  readonly output: Address;
}

/** The fast lane from rows to CSV. It hands each cell that is not plain to `addCell`. */
export class PlainRows {
  private readonly columns: Int32Array;
  private readonly hasLists: boolean;
  private kernel!: BatchKernel;
  private batch!: CellBatch;
  /** The index of the first row that has not been written. */
  private next = 0;
  private held: Held | undefined = undefined;

  private constructor(
    private readonly layout: Layout,
    private readonly options: WriteSettings,
    texts: TextCells,
    private readonly addCell: AddCell,
  ) {
    this.hasLists = layout.columns.some(({ listDepth }) => listDepth > 0);
    this.columns = Int32Array.from(
      layout.columns.flatMap((column) => [
        column.field,
        texts.keepsSpelling(column) ? spellingOf(column, texts.isPlainJson) : Spelling.Other,
        column.listDepth,
        ...(column.listDepth > 0 ? column.groups : []),
      ]),
    );
  }

  /** Nothing if the options change every cell. */
  static for(
    layout: Layout,
    { missing, empty, options: { fast } }: Settings,
    options: WriteSettings,
    texts: TextCells,
    addCell: AddCell,
  ): PlainRows | undefined {
    const { quoteAll, delimiter, listSeparator } = options;
    const isPlain =
      missing === undefined &&
      empty === undefined &&
      !quoteAll &&
      [delimiter, listSeparator].every((text) => /^[\t -~]$/.test(text)) &&
      listSeparator.charCodeAt(0) !== Ascii.Backslash;
    const isWanted = isPlain && fast !== false && layout.columns.length > 0;
    return isWanted ? new PlainRows(layout, options, texts, addCell) : undefined;
  }

  /** Starts on a batch, and returns whether a kernel takes it. */
  open(batch: CellBatch): boolean {
    const kernel = BATCH_KERNEL.forWork(batch.size);
    if (!kernel) return false;
    this.kernel = kernel;
    this.batch = batch;
    this.next = 0;
    this.held = undefined;
    return true;
  }

  /** Adds rows until `out` has `size` bytes. Returns whether the batch is done. */
  render(out: ByteBuffer, size: number): boolean {
    const { kernel } = this;
    const { exports } = kernel;
    // Between two calls the kernel may have had other work.
    if (this.held?.load !== kernel.loads) this.held = this.load();
    const { cells, output } = this.held;
    for (;;) {
      const room = Math.max(0, Math.min(OUTPUT_SIZE, size - out.size));
      const stop: RenderStop = exports.renderCsv(output, output + room, output + 2 * OUTPUT_SIZE);
      out.addBytes(kernel.bytes.subarray(output, exports.outputEnd()));
      this.next = (exports.currentRow() - cells) >> 2;
      if (stop !== RenderStop.Done && stop !== RenderStop.Full) this.addCell(this.next, stop, out);
      else if (out.size >= size) return false;
      else if (stop === RenderStop.Done) return true;
    }
  }

  private load(): Held {
    const { kernel, batch } = this;
    const { delimiter, listSeparator, crlf = false, formulaGuard = true } = this.options;
    const count = this.layout.columns.length;
    const load = kernel.clear();
    const columns = kernel.putWords(this.columns);
    const [between, within] = [delimiter.charCodeAt(0), listSeparator.charCodeAt(0)];
    kernel.exports.setDialect(columns, count, between, within, crlf, formulaGuard);
    // Past its limit, each column may add an empty text and a delimiter.
    const output = kernel.allocate(2 * OUTPUT_SIZE + 3 * count);
    const values = kernel.putBytes(batch.values.contents());
    const first = kernel.allocate(4 * this.layout.fieldCount);
    const cells = kernel.putWords(batch.cells.subarray(0, batch.length));
    const following = this.hasLists ? kernel.allocate(4 * batch.length) - cells : 0;
    kernel.bytes.fill(0, first, cells);
    const [start, end] = [cells + 4 * this.next, cells + 4 * batch.length];
    kernel.exports.setRows(cells, start, end, values, first, following);
    return { load, cells, output };
  }
}

function spellingOf({ type, isForced }: LayoutColumn, isPlainJson: boolean): Spelling {
  if (type === 'string') return Spelling.Text;
  if (isForced || !isPlainJson || type === 'decimal') return Spelling.Forced;
  if (type === 'boolean') return Spelling.Boolean;
  return isDateType(type) ? Spelling.Date : Spelling.Number;
}

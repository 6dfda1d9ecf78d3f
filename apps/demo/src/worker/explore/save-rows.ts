import { ByteBuffer, CellBatch, CellSlot } from '@xmltab/core/internal';
import { createWorkbook } from '@xmltab/io';
import { formatNamed, writeSettings } from '@xmltab/io/internal';
import type { Made } from '../../jobs/protocol.js';
import type { Question } from '../../jobs/questions.js';
import { BlobSink } from '../blob-sink.js';
import type { Effort } from '../task.js';
import type { Rows } from './rows.js';
import { scan, shareOf } from './scan.js';

const BATCH_ROWS = 1024;

/** The rows of a view as a file, written by the same writers as any conversion. */
export async function saveRows(
  { table, count, rowAt }: Rows,
  { columns, format, name }: Question<'save'>,
  effort: Effort,
): Promise<Made> {
  const sink = new BlobSink();
  const writer = await formatNamed(format).openWriter(sink, {
    layout: {
      ...table.layout,
      columns: columns.map(({ name, title }) => ({ ...table.column(name), name: title })),
    },
    settings: table.settings,
    options: { ...writeSettings({ format }), table: 'rows' },
    createWorkbook,
  });
  for (let first = 0; first < count; first += BATCH_ROWS) {
    const size = Math.min(BATCH_ROWS, count - first);
    const batch = new CellBatch(new ByteBuffer());
    await scan(size, shareOf(effort, first / count, (first + size) / count), (index) => {
      table.seek(rowAt(first + index));
      addRow(batch, table.batch);
    });
    await writer.write(batch, first);
  }
  const notices = await writer.end();
  return { file: sink.file(name), notices };
}

function addRow(batch: CellBatch, { cells, length, values }: CellBatch): void {
  batch.startRow();
  for (let at = CellSlot.Size; at < length; at += CellSlot.Size) {
    const [field, start, end] = [
      cells[at]!,
      cells[at + CellSlot.Start]!,
      cells[at + CellSlot.End]!,
    ];
    if (start < 0) batch.add(field, start, end);
    else batch.addCopy(field, values, start, end);
  }
  batch.endRow();
}

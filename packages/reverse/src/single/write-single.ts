import { XmltabError, type Mapping } from '@xmltab/core';
import { quoted } from '@xmltab/core/internal';
import { CellReader } from '../cells/reader.js';
import { noteStaleInOriginal, updateRowCounts } from '../grid/derived-values.js';
import { held } from '../held.js';
import { Cursor, type Feed } from '../input/cursor.js';
import { PackedRows } from '../input/packed-rows.js';
import { changedWhileRead, type Sheet } from '../input/sheet.js';
import { Comparison } from '../original/comparison.js';
import { withinRoot } from '../outer-root.js';
import { SourceRecords } from '../patch/source-records.js';
import { placeRows } from '../placement/place.js';
import { Records } from '../placement/records.js';
import { isContext, type RecordPlan } from '../plan/plan.js';
import type { Run } from '../run.js';
import type { Scope } from '../scope.js';
import type { Task } from '../task.js';
import type { Values } from '../value.js';
import { isMarkup, type Gap, type Wrapper } from '../wrapper.js';
import { FrameWriter } from '../write/frame-writer.js';
import { RecordWriter } from './record-writer.js';

type Fill = (gap: Gap, scope: Scope) => Task;

/** Writes one table's rows as records. `planOf` is asked again if the sheet's header grows. */
export function* writeSingle(
  run: Run,
  sheet: Sheet,
  planOf: (sheet: Sheet) => RecordPlan,
  like?: { readonly document: Wrapper; readonly mapping: Mapping },
): Task {
  const original = like?.document;
  let records = new Records(run, sheet, planOf(sheet), original);
  const { isSimple } = records;
  const whole = isSimple ? sheet : yield* held(run, sheet);
  if (whole !== sheet) records = new Records(run, whole, planOf(whole), original);
  const comparison =
    like && (yield* Comparison.open(run, records.plan, like.mapping, like.document));
  let fill: Fill;
  if (isSimple) {
    if (!original) addOnlyGap(records);
    fill = (gap, scope) => writeAll(run, records, planOf, gap, scope, comparison);
  } else {
    yield* records.implode(comparison);
    yield* placeRows(run, records, comparison);
    if (original && records.plan.detected?.grid) updateRowCounts(run.notices, original);
    const sources =
      like && records.plan.patches
        ? new SourceRecords(run, records.plan, like.mapping, comparison!)
        : undefined;
    fill = yield* spanWriter(run, records, comparison, sources);
  }
  const { plan, frame } = records;
  if (frame.document.content.length === 0 && plan.routes[0]!.length > 1) addOnlyGap(records);
  const elements = frame.document.content.filter((item) => !isMarkup(item));
  function* content(): Task {
    for (const place of new FrameWriter(run.writer, plan.names).write(elements)) {
      if (place) yield* fill(place.gap, place.scope);
      else yield run.take();
    }
  }
  yield* plan.table ? withinRoot(run, elements, content(), original) : content();
  comparison?.report();
  if (comparison && plan.detected?.grid) noteStaleInOriginal(run.notices, plan, comparison);
}

function addOnlyGap({ plan, frame }: Records): void {
  const route = plan.routes[0]!;
  const parent = route
    .slice(0, -1)
    .reduce((outer, step) => frame.addWrapper(outer, step), frame.document);
  frame.lastGap(parent, route.at(-1)!);
}

/** Writes every row in one gap, as it is read. */
function* writeAll(
  run: Run,
  records: Records,
  planOf: (sheet: Sheet) => RecordPlan,
  gap: Gap,
  scope: Scope,
  comparison: Comparison | undefined,
): Task {
  const { sheet } = records;
  const feed = run.read(sheet);
  let current: { width: number; reader: CellReader; writer: RecordWriter } | undefined;
  for (let batch; (batch = yield* feed());) {
    const { numbers } = batch;
    if (current?.width !== sheet.header.length) {
      const plan = current ? planOf(sheet) : records.plan;
      const late = current && plan.fields.find(isContext);
      if (late) throw lateContext(late.header.name);
      const writer = new RecordWriter(run, sheet, plan);
      current = { width: sheet.header.length, reader: new CellReader(run, sheet, plan), writer };
      writer.moveTo(gap, scope);
      comparison?.follow(plan);
    }
    const { reader, writer } = current;
    const rows = batch.rows.map((row, at) => reader.read(row, numbers[at]!));
    writer.learn(rows);
    for (let at = 0; at < rows.length; at++) {
      comparison?.addRow(rows[at]!, numbers[at]!);
      comparison?.addToTotals(rows[at]!, gap);
      writer.write(rows[at]!, numbers[at]!);
      if (run.writer.isFull) yield run.take();
    }
  }
  current?.writer.end();
  if (comparison) yield* comparison.finish();
}

function lateContext(name: string): XmltabError {
  const reason = `The context column ${quoted(name)} first appears after rows have been written.`;
  return new XmltabError('MALFORMED_TABLE', reason, { hint: 'Give the first row every key.' });
}

/** Writes each gap's rows: as they are read if they are in the document's order, else from memory. */
function* spanWriter(
  run: Run,
  records: Records,
  comparison: Comparison | undefined,
  sources: SourceRecords | undefined,
): Task<Fill> {
  const writer = new RecordWriter(run, records.sheet, records.plan);
  const source = records.open();
  const feed: Feed<Values> = function* () {
    const batch = yield* source();
    if (batch) writer.learn(batch.rows);
    return batch;
  };
  const { isInOrder } = records.frame.document;
  const cursor = isInOrder ? yield* Cursor.open(feed) : undefined;
  const all = isInOrder ? undefined : yield* PackedRows.of(feed);
  if (all)
    run.notices.add(
      'ROWS_REGROUPED',
      records.plan.table?.name ?? records.plan.routes[0]!.at(-1)!.local,
    );
  const last = records.frame.document.gaps().at(-1);
  return function* (gap, scope) {
    writer.moveTo(gap, scope);
    for (const [start, end] of gap.spans) {
      for (let at = start; at < end; at++) {
        if (cursor?.isDone) throw changedWhileRead(records.sheet);
        const row = cursor?.row ?? all!.row(at);
        comparison?.addToTotals(row, gap);
        const number = cursor?.number ?? all!.number(at);
        if (sources) yield* writer.patch(row, number, at, sources);
        else writer.write(row, number);
        if (cursor && !cursor.step()) yield* cursor.refill();
        if (run.writer.isFull) yield run.take();
      }
    }
    if (gap === last) writer.end();
  };
}

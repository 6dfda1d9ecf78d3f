import { XmltabError, type Mapping, type Notice, type TableOptions } from '@xmltab/core';
import {
  byMapping,
  CellValues,
  chunksOfInput,
  ContentCollector,
  createPass,
  feed,
  feedWhole,
  LinkedPass,
  notice,
  option,
  phrase,
  prepareBatch,
  Profile,
  RecordSelector,
  settingsFromOptions,
  TapeDriver,
  type LateValue,
  type Pass,
} from '@xmltab/core/internal';
import { doctypeToText, type Doctype, type XmlParser } from '@xmltab/core/xml';
import { forOriginal } from '../remedies.js';
import type { Run } from '../run.js';
import type { Task } from '../task.js';
import type { CdataWatch } from './cdata-watch.js';
import { Outline } from './outline.js';

/** How the original is read, whatever is made of it. */
export function readingOptions({ settings: { options } }: Run): TableOptions {
  const { dtd, fast, maxDepth, maxPaths, maxValueSize, maxEntityExpansion, ns, signal } = options;
  const { recover, stripNs, likeEncoding: encoding } = options;
  const limits = { maxDepth, maxPaths, maxValueSize, maxEntityExpansion, maxColumns: Infinity };
  return { ...limits, dtd, fast, ns, signal, recover, stripNs, encoding };
}

/** Writes the original to `driver` from its start, and returns its DOCTYPE. */
export function* readOriginal(run: Run, driver: TapeDriver): Task<Doctype | undefined> {
  const { signal } = run.settings.options;
  const inputs = run.original!;
  let parser: XmlParser | undefined;
  const afterChunk = (): void => void (parser = driver.parser);
  const readAll = async (): Promise<void> => {
    // A stream is kept in memory as it is first read, so that reading must not stop early.
    for (const source of inputs.sources) {
      if (!source.rereadable) await exhaust(chunksOfInput(source, signal));
    }
    await exhaust(feed(driver, inputs, { signal }), afterChunk);
  };
  try {
    if (run.mayWait) yield readAll();
    else feedWhole(driver, inputs, signal, afterChunk);
    driver.drain();
    return parser?.doctype;
  } catch (error) {
    if (!(error instanceof XmltabError)) throw error;
    const { reason, hint } = error.phrases;
    throw error.with({ reason: forOriginal(reason), hint: hint && forOriginal(hint) });
  }
}

async function exhaust(steps: AsyncIterator<unknown>, afterStep?: () => void): Promise<void> {
  while (!(await steps.next()).done) afterStep?.();
}

type RowVisitor = (row: CellValues, table: number) => void;

/** A pass that converts by `mapping`, and hands on each row with the index of its table. */
export function rowPass(
  run: Run,
  mapping: Mapping,
  visit: RowVisitor,
  late: readonly LateValue[] = [],
): Pass {
  const options = { ...mapping.options, empty: undefined, missing: undefined };
  const spec = byMapping({ ...mapping, options }, readingOptions(run));
  let rowCount = 0;
  const pass = createPass({ ...spec, kind: mapping.kind, isLenient: true }, (table, batch) => {
    const { layout } = pass.tables()[table]!;
    if (late.length > 0) prepareBatch(batch, rowCount, { ...layout, late }, pass.settings);
    rowCount += batch.rowCount;
    const cells = new CellValues(layout, pass.settings);
    for (cells.open(batch); cells.cursor.next();) visit(cells, table);
  });
  return pass;
}

/** Reads the original with a `rowPass`. */
export function* readRows(
  run: Run,
  mapping: Mapping,
  visit: RowVisitor,
  late?: readonly LateValue[],
): Task {
  const pass = rowPass(run, mapping, visit, late);
  yield* readOriginal(run, pass.driver);
  if (pass instanceof LinkedPass) pass.rows!.flush();
}

/** A notice from reading the original, as the way back gives it. */
function noticeOfOriginal(given: Notice): Notice {
  if (!given.phrases) return given;
  const { message, hint } = given.phrases;
  return {
    ...given,
    ...notice(given.code, given.kind, forOriginal(message), { hint: hint && forOriginal(hint) }),
  };
}

/** Reads the original's outline, unless the survey that found `mapping` has done so on its way. */
export function* outlineOf(
  run: Run,
  mapping: Mapping,
  survey?: Surveyed & { readonly cdata: CdataWatch },
  notRecords?: ReadonlySet<number>,
): Task<Outline> {
  const { outline, driver, doctype } =
    !notRecords?.size && survey?.outline.suits(mapping) && !survey.cdata.hasSeen
      ? survey
      : yield* outlined(run, mapping, notRecords);
  run.originalPaths = driver.tape.paths;
  if (doctype) outline.document.content.unshift({ xml: doctypeToText(doctype) });
  const notices = [...(run.original!.notices ?? []), ...driver.inputNotices];
  run.notices.ofInputs.push(...notices.map(noticeOfOriginal), ...outline.notices.all());
  if (run.settings.options.stripNs) {
    const message = phrase`Names are written without the original's prefixes, under ${option('stripNs')}.`;
    run.notices.ofInputs.push(notice('NAMESPACES_STRIPPED', 'altered', message));
  }
  return outline;
}

/** What one reading of the original has left. */
export interface Surveyed {
  readonly outline: Outline;
  readonly driver: TapeDriver;
  readonly doctype: Doctype | undefined;
}

/** A driver on whose tape the mapping's records are marked. */
export function recordDriver(run: Run, mapping: Mapping, keepMarkup: boolean): TapeDriver {
  const options = readingOptions(run);
  const driver = new TapeDriver({ ...options, keepMarkup });
  // Linked tables of a whole document have its root as their one record.
  const { records = ['/*'], ns } = mapping.options ?? {};
  const settings = settingsFromOptions({ ...options, ns: options.ns ?? ns });
  return driver.add(new RecordSelector(driver.tape, records, settings));
}

function* outlined(run: Run, mapping: Mapping, notRecords?: ReadonlySet<number>): Task<Surveyed> {
  const driver = recordDriver(run, mapping, true);
  const profile = new Profile(new ContentCollector(true));
  const outline = new Outline(driver.tape, profile, mapping, notRecords);
  return { outline, driver, doctype: yield* readOriginal(run, driver.add(profile, outline)) };
}

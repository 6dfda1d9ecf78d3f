// What the xmltab packages share. It is not offered to programs: any release may change it, which
// is why the packages that use it depend on one exact version of core.
export { withSink } from './byte-sink.js';
export type { RecordCandidate } from './detect/candidate.js';
export { rankRecords } from './detect/detect.js';
export { Sample } from './detect/sample.js';
export {
  chunksOfInput,
  feed,
  feedWhole,
  isUnreadable,
  skippedInput,
  type FeedProgress,
} from './driver/feed.js';
export {
  inputsOf,
  rereadable,
  wholeInputsOf,
  type HoldingRow,
  type Input,
  type Inputs,
} from './driver/inputs.js';
export {
  SAMPLE_SIZE,
  TapeDriver,
  type InputReader,
  type TapeConsumer,
} from './driver/tape-driver.js';
export { locationToText, messageOf, throwIfAborted } from './error.js';
export { LONGEST_AROUND } from './extract/ancestor-context.js';
export { CellBatch, type Renumbering } from './extract/batch.js';
export { CellValues, roundedNotices } from './extract/cell-values.js';
export { CellSlot, Item, NoText } from './extract/cell.js';
export { GridRows } from './extract/grid/grid-rows.js';
export { spanDirection, spanLength } from './extract/grid/row-layout.js';
export { columnTitles } from './extract/linked/grid-paths.js';
export type { IdRange } from './extract/linked/splitter.js';
export { prepareBatch } from './extract/rewrite.js';
export { RecordExtractor } from './extract/single/extractor.js';
export { piecesOf } from './extract/single/kernel/pieces.js';
export { planFromSample } from './extract/single/plan.js';
export { flatten, type Nested } from './flatten.js';
export { gzipMembers, trailingDataNotice, type PushbackReader } from './gzip/members.js';
export { portableGunzip } from './gzip/portable.js';
export { partHint, remedyOptions } from './hint.js';
export { applyCharset, charsetOf } from './http/charset.js';
export { nameOfAddress, requestFailure, statusFailure } from './http/failures.js';
export { Kernel, KernelLoader, type Address, type KernelMemory } from './kernel.js';
export { entryOf } from './maps.js';
export { addCount, countNotices, listNotices, notice } from './notice.js';
export {
  badOption,
  checkOptions,
  checkReadOptions,
  oneOf,
  optionNotices,
  optionsIn,
  pairList,
  unknownOptions,
  type OptionSpec,
  type OptionTable,
} from './options/check.js';
export {
  COLUMN_OPTIONS,
  LIMIT_OPTIONS,
  READ_OPTIONS,
  RECORD_OPTIONS,
  TABLE_LIMIT_OPTIONS,
  TABLE_OPTIONS,
  VALUE_OPTIONS,
} from './options/option-table.js';
export { settingsFromOptions, type Settings } from './options/settings.js';
export {
  checkpointOf,
  ChunkReader,
  cutMarks,
  isSameCheckpoint,
  mergeChunk,
  workerSetupOf,
  type Checkpoint,
  type ChunkResult,
} from './pipeline/chunks.js';
export { LinkedPass } from './pipeline/linked-pass.js';
export type { Pass, PassSpec, RunResult, TableResult } from './pipeline/pass.js';
export {
  byMapping,
  createPass,
  run,
  type BatchSink,
  type RunProgress,
  type RunRequest,
} from './pipeline/run.js';
export { SinglePass } from './pipeline/single-pass.js';
export { typeCollector } from './profile/collectors.js';
export { ContentCollector } from './profile/content.js';
export { PathStats } from './profile/path-stats.js';
export { stepFromPath, xpathFromPath } from './profile/path-xpath.js';
export { Profile } from './profile/profile.js';
export { Siblings } from './profile/siblings.js';
export { RecordSelector } from './records/selector.js';
export { Within } from './records/within.js';
export {
  asFlag,
  command,
  flagOf,
  option,
  phrase,
  remediesIn,
  sentences,
  set,
  unset,
  worded,
  type OptionValue,
  type Phrase,
  type Words,
} from './remedy.js';
export { FieldTree } from './schema/field-tree.js';
export { Field, isExploded, tagPath } from './schema/field.js';
export { publicColumns, type LateValue, type Layout, type LayoutColumn } from './schema/layout.js';
export { distinct, valueSteps } from './schema/names.js';
export { ColumnPicker, unknownName } from './schema/select.js';
export { bestFitting } from './schema/short-header.js';
export {
  innerNamespace,
  localOf,
  pathText,
  qualifiedName,
  stepsFromPath,
  stepsFromTablePath,
  type Namespaces,
} from './schema/step.js';
export { tidyColumns } from './schema/tidy-columns.js';
export { fitText, padText, terminalText, textWidth } from './terminal-text.js';
export { ALL_TIDY_STEPS, TIDY_STEPS } from './tidy-steps.js';
export { isBoolean } from './types/boolean.js';
export { twoDigits } from './types/date-format.js';
export { dateKinds, DATETIME } from './types/date.js';
export { hasRoomFor, USUAL_PRECISION } from './types/decimal.js';
export { ISO_SHAPE, isoParts } from './types/iso-text.js';
export { nonFiniteText, numberFromBytes, plainNumber } from './types/number.js';
export { isoFromOtherDate, otherDateFromIso } from './types/other-dates.js';
export { TypeRules } from './types/type-rules.js';
export { TypeTally } from './types/type-tally.js';
export type { NumberStyle, ValueType } from './types/value-type.js';
export { isDateType, isNumberType, valueType } from './types/value-types.js';
export { absoluteUrl, folderOfUrl, splitUrl } from './url.js';
export { closest, counted, grouped, listed, quoted, shellWord, sizeText } from './wording.js';
export { Ascii } from './xml/bytes/ascii.js';
export { ByteBuffer, equalsRange } from './xml/bytes/byte-buffer.js';
export { firstFlagged, fourTimes } from './xml/bytes/words.js';
export { saysNil, saysPreserve } from './xml/tape/directives.js';
export { findToken } from './xml/tape/navigate.js';
export { pathLabel } from './xml/tape/path-tree.js';
export { nameKey, stepKey, type Name, type Step, type StepKey } from './xml/tape/step.js';
export { StartTagPrinter } from './xml/tree/start-tag.js';
export { wholeContent } from './xml/whole-content.js';
export { isPositional, operandsOf } from './xml/xpath/analysis.js';

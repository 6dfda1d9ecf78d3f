// What the other xmltab packages build on. Programs that want tables use the main entry point.
export { locationToText, throwIfAborted } from './error.js';
export { closest, counted, grouped, listed, quoted, shellWord } from './wording.js';
export { Ascii } from './xml/bytes/ascii.js';
export { ByteBuffer } from './xml/bytes/byte-buffer.js';
export { TypeRules, type SpellingOptions } from './types/type-rules.js';
export { TypeTally } from './types/type-tally.js';
export { detectRecords, rankRecords, type RecordCandidate } from './detect/detect.js';
export { findKeyedFields, type KeyedField } from './detect/keyed-fields.js';
export type { PathStats } from './profile/path-stats.js';
export { stepFromPath, xpathFromPath } from './profile/path-xpath.js';
export { Profile } from './profile/profile.js';
export { TypedProfile } from './profile/typed-profile.js';
export { fitText, padText, terminalText, textWidth } from './terminal-text.js';
export { FieldTree, type FieldState } from './columns/field-tree.js';
export type { Field, FieldKey, FieldStep } from './columns/field.js';
export { distinct } from './columns/names.js';
export { ColumnPicker } from './columns/pick.js';
export { publicColumns, type Layout, type LayoutColumn } from './columns/layout.js';
export { badOption, flagOf, oneOf, pairList, wholeNumber } from './options/check.js';
export { settingsFromOptions, type Settings } from './options/settings.js';
export { RecordSelector } from './records/selector.js';
export { CellBatch, CellSlot, NoText } from './rows/batch.js';
export type { Plan } from './rows/plan.js';
export { Item } from './rows/row-cursor.js';
export { CellValues, checkForcedTypes } from './table/cell-values.js';
export { SAMPLE_SIZE, TableEngine } from './table/engine.js';
export { feed, isUnreadable, skippedInput, sourcesOf, type Fed, type Input } from './table/feed.js';
export { Pass } from './table/pass.js';
export { plainNumber } from './types/number.js';
export {
  innerNamespace,
  nameKey,
  stepsFromPath,
  stepsFromTablePath,
  type Name,
  type Step,
} from './mapping/path.js';
export { firstFlagged, fourTimes } from './xml/bytes/words.js';
export {
  absorb,
  briefingOf,
  checkpointOf,
  cutNames,
  isSameCheckpoint,
  PieceEngine,
  type Briefing,
  type Checkpoint,
  type Findings,
} from './table/pieces.js';
export { givenMapping } from './mapping/given.js';
export { MappedEngine, tableEngine } from './mapping/mapped-engine.js';
export { Siblings } from './mapping/siblings.js';
export { SingleSurvey } from './mapping/single-survey.js';
export { LinkedEngine, type TableSummary } from './linked/engine.js';
export { LinkedSurvey } from './linked/linked-survey.js';
export { withEmptyColumn } from './linked/link-columns.js';
export { linkedSettings } from './linked/options.js';
export { recorded } from './linked/read-tables.js';
export type { IdRange } from './linked/splitter.js';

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
export { TypedProfile } from './compat/typed-profile.js';
export { fitText, padText, terminalText, textWidth } from './terminal-text.js';
export { FieldTree, type FieldState } from './schema/field-tree.js';
export type { Field, FieldKey, FieldStep } from './schema/field.js';
export { distinct } from './schema/names.js';
export { ColumnPicker } from './schema/select.js';
export { publicColumns, type Layout, type LayoutColumn } from './schema/layout.js';
export { badOption, flagOf, oneOf, pairList, wholeNumber } from './options/check.js';
export { settingsFromOptions, type Settings } from './options/settings.js';
export { RecordSelector } from './records/selector.js';
export { CellBatch, CellSlot, NoText } from './extract/batch.js';
export type { Plan } from './detect/plan.js';
export { Item } from './extract/row-cursor.js';
export { CellValues, checkForcedTypes } from './extract/cell-values.js';
export { SAMPLE_SIZE, TableEngine } from './compat/table-engine.js';
export { feed, isUnreadable, skippedInput, sourcesOf, type Fed, type Input } from './driver/feed.js';
export { Pass } from './compat/pass.js';
export { plainNumber } from './types/number.js';
export {
  innerNamespace,
  nameKey,
  stepsFromPath,
  stepsFromTablePath,
  type Name,
  type Step,
} from './schema/step.js';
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
} from './pipeline/chunks.js';
export { givenMapping } from './schema/mapping/given.js';
export { MappedEngine, tableEngine } from './extract/single/fixed-layout.js';
export { Siblings } from './profile/siblings.js';
export { SingleSurvey } from './compat/surveys.js';
export { LinkedEngine, type TableSummary } from './extract/linked/extractor.js';
export { LinkedSurvey } from './schema/linked/infer.js';
export { withEmptyColumn } from './schema/linked/link-columns.js';
export { linkedSettings } from './options/linked.js';
export { recorded } from './api/read-tables.js';
export type { IdRange } from './extract/linked/splitter.js';

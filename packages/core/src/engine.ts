// The lower-level names of the first release, which keep working. Nothing is added here: what the
// xmltab packages share is in internal.ts.
export { Pass } from './compat/pass.js';
export { feedEngine as feed, recorded, sourcesOf, type Fed } from './compat/feed.js';
export {
  FieldTreeView as FieldTree,
  type FieldKey,
  type FieldStep,
  type FieldView as Field,
  type FieldViewState as FieldState,
} from './compat/fields.js';
export { LinkedEngine, LinkedSurvey, type TableSummary } from './compat/linked-engine.js';
export {
  absorb,
  briefingOf,
  engineCheckpoint as checkpointOf,
  engineCutNames as cutNames,
  PieceEngine,
} from './compat/pieces.js';
export { MappedEngine, SingleSurvey, TableEngine, tableEngine } from './compat/table-engine.js';
export { TypedProfile } from './compat/typed-profile.js';
export { detectRecords, rankRecords, type RecordCandidate } from './detect/detect.js';
export { findKeyedFields, type KeyedField } from './detect/keyed-fields.js';
export { isUnreadable, skippedInput } from './driver/feed.js';
export type { Input } from './driver/inputs.js';
export { SAMPLE_SIZE } from './driver/tape-driver.js';
export { locationToText, throwIfAborted } from './error.js';
export { CellBatch } from './extract/batch.js';
export { CellSlot, Item, NoText } from './extract/cell.js';
export { CellValues } from './extract/cell-values.js';
export type { IdRange } from './extract/linked/splitter.js';
export { checkForcedTypes } from './extract/mismatch.js';
export { badOption, oneOf, pairList, wholeNumber } from './options/check.js';
export { linkedSettings } from './options/linked.js';
export { settingsFromOptions, type Settings } from './options/settings.js';
export {
  isSameCheckpoint,
  type Checkpoint,
  type ChunkResult as Findings,
} from './pipeline/chunks.js';
export type { PassSpec as Briefing } from './pipeline/pass.js';
export type { PathStats } from './profile/path-stats.js';
export { stepFromPath, xpathFromPath } from './profile/path-xpath.js';
export { Profile } from './profile/profile.js';
export { Siblings } from './profile/siblings.js';
export { RecordSelector } from './records/selector.js';
export { flagOf } from './remedy.js';
export { publicColumns, type Layout, type LayoutColumn } from './schema/layout.js';
export { withEmptyColumn } from './schema/linked/link-columns.js';
export { givenMapping } from './schema/mapping/given.js';
export { distinct } from './schema/names.js';
export type { Plan } from './schema/plan.js';
export { ColumnPicker } from './schema/select.js';
export { innerNamespace, stepsFromPath, stepsFromTablePath } from './schema/step.js';
export { fitText, padText, terminalText, textWidth } from './terminal-text.js';
export { plainNumber } from './types/number.js';
export { TypeRules, type SpellingOptions } from './types/type-rules.js';
export { TypeTally } from './types/type-tally.js';
export { closest, counted, grouped, listed, quoted, shellWord } from './wording.js';
export { Ascii } from './xml/bytes/ascii.js';
export { ByteBuffer } from './xml/bytes/byte-buffer.js';
export { firstFlagged, fourTimes } from './xml/bytes/words.js';
export { nameKey, type Name, type Step } from './xml/tape/step.js';

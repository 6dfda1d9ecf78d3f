// What the other xmltab packages build on. Programs that want tables use the main entry point.
export { locationToText, throwIfAborted } from './error.js';
export { closest, counted, grouped, listed, quoted, shellWord } from './wording.js';
export { Ascii } from './xml/bytes/ascii.js';
export { ByteBuffer } from './xml/bytes/byte-buffer.js';
export { TypeRules, type SpellingOptions } from './types/type-rules.js';
export { TypeTally, widerType } from './types/type-tally.js';
export { detectRecords, rankRecords, type RecordCandidate } from './detect/detect.js';
export { findKeyedFields, type KeyedField } from './detect/keyed-fields.js';
export type { PathStats } from './profile/path-stats.js';
export { stepFromPath, xpathFromPath } from './profile/path-xpath.js';
export { Profile } from './profile/profile.js';
export { TypedProfile } from './profile/typed-profile.js';
export { fitText, padText, terminalText, textWidth } from './terminal-text.js';

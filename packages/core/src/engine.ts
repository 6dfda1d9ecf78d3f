// What the other xmltab packages build on. Programs that want tables use the main entry point.
export { locationToText, throwIfAborted } from './error.js';
export { closest, counted, grouped, listed, quoted, shellWord } from './wording.js';
export { Ascii } from './xml/bytes/ascii.js';
export { ByteBuffer } from './xml/bytes/byte-buffer.js';
export { TypeRules, type SpellingOptions } from './types/type-rules.js';
export { TypeTally, widerType } from './types/type-tally.js';

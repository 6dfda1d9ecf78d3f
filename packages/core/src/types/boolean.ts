import { textFromBytes } from '../xml/bytes/byte-buffer.js';
import { Kind } from './kind.js';
import type { ValueType } from './value-type.js';

export const BOOLEAN: ValueType = {
  name: 'boolean',
  kind: Kind.Boolean,
  spelledBy: [],
  fits: isBoolean,
  fitsForced: (text) => /^(true|false|1|0)$/i.test(text),
  read(bytes, start, end) {
    const text = textFromBytes(bytes, start, end);
    return text === 'true' || /^\s*[t1]/i.test(text);
  },
  typeScript: 'boolean',
};

/** Whether a value is exactly `true` or `false`. */
export function isBoolean(bytes: Uint8Array, start: number, end: number): boolean {
  if (end - start < 4 || end - start > 5 || bytes[end - 1] !== 0x65 /* e */) return false;
  const head =
    (bytes[start]! << 24) |
    (bytes[start + 1]! << 16) |
    (bytes[start + 2]! << 8) |
    bytes[start + 3]!;
  return head === (end - start === 4 ? 0x74727565 /* true */ : 0x66616c73); /* fals */
}

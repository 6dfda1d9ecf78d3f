// Reads a start tag that is new to the kernel into strings, with the kernel's own byte loops.
import type { Address } from '../../kernel.js';
import { Ascii } from '../bytes/ascii.js';
import { nameAt } from '../syntax/grammar.js';
import type { ScannerKernel } from './kernel.js';

const ASCII_NAME = /^[A-Za-z_:][\w:.-]*$/;

export interface WrittenAttribute {
  readonly name: string;
  readonly value: string;
  /** Its spelling: from the blank before its name to just after its opening quote. */
  readonly start: Address;
  readonly end: Address;
}

export interface WrittenTag {
  readonly name: string;
  readonly attributes: readonly WrittenAttribute[];
  /** Where its name starts, and the address after its `>`. */
  readonly start: Address;
  readonly end: Address;
  readonly isEmpty: boolean;
}

/** The well-formed start tag whose name is at `start`, or else the address of its first fault. */
export function writtenTagAt(
  kernel: ScannerKernel,
  start: Address,
  maxAttributes: number,
): WrittenTag | Address {
  const { exports, bytes, values } = kernel;
  let at = exports.nameEnd(start);
  const name = kernel.text(start, at);
  if (!isName(name)) return at;
  const attributes: WrittenAttribute[] = [];
  const names = new Set<string>();
  for (;;) {
    const from = exports.skipBlanks(at);
    if (exports.endsStartTag(from)) {
      const isEmpty = bytes[from] === Ascii.Slash;
      return { name, attributes, start, end: from + (isEmpty ? 2 : 1), isEmpty };
    }
    const to = exports.nameEnd(from);
    const attribute = kernel.text(from, to);
    if (from === at || !isName(attribute) || names.has(attribute)) return to;
    if (names.add(attribute).size > maxAttributes) return start;

    const equals = exports.skipBlanks(to);
    if (bytes[equals] !== Ascii.Equals) return equals;
    const quote = exports.skipBlanks(equals + 1);
    if (bytes[quote] !== Ascii.Quote && bytes[quote] !== Ascii.Apostrophe) return quote;
    exports.begin(values, 0, 0);
    const end = exports.readQuoted(quote);
    if (bytes[end] !== bytes[quote]) return end;
    const value = kernel.text(values, exports.valuesEnd());
    attributes.push({ name: attribute, value, start: at, end: quote + 1 });
    at = end + 1;
  }
}

function isName(name: string): boolean {
  if (ASCII_NAME.test(name)) return true;
  // Bytes that are not UTF-8 were decoded as U+FFFD, which a name may hold.
  return name !== '' && nameAt(name, 0) === name && !name.includes('\ufffd');
}

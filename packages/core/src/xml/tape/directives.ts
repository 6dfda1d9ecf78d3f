// The two attributes that change how an element's text is read.
import type { Tape } from './tape.js';

/** Whether the `xsi:nil` attribute at `at` says that its element is nil. */
export function saysNil(tape: Tape, at: number): boolean {
  const value = tape.textAt(at).trim();
  return value === 'true' || value === '1';
}

/** Whether the `xml:space` attribute at `at` says that blank space is to be kept. */
export function saysPreserve(tape: Tape, at: number): boolean {
  return tape.textAt(at).trim() === 'preserve';
}

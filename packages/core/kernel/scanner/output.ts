import { Bits, Slot, Token } from '../../src/xml/tape/token';
import { TOKEN_BYTES } from '../tokens';

/** What one run has written: a stretch of tape, which the scanner then appends to the real one. */
export class Output {
  /** Where the next token and the next byte of a value go. */
  static token: usize = 0;
  static value: usize = 0;
  /** Added to the address of a value, this gives the index that it will have on the tape. */
  static valueShift: usize = 0;
  /** Not 0 if the text since the last token is more than blank space. */
  static hasText: i32 = 0;
  static lines: i32 = 0;
}

/** Writes a token that owns the bytes since the last one. */
@inline
export function putToken(head: i32, span: usize): void {
  const token = Output.token;
  store<i32>(token + Slot.Head * 4, head);
  store<usize>(token + Slot.End * 4, Output.value + Output.valueShift);
  store<usize>(token + Slot.Span * 4, span);
  Output.token = token + TOKEN_BYTES;
}

/** Writes an `Open` token. Until the element ends, its span links to that of the one around it. */
@inline
export function putOpen(tagBits: i32, outer: usize): void {
  putToken(tagBits | takeTextBit() | Token.Open, outer);
}

/** Writes the `Close` for the token at `open`, and returns the `Open` of the element around it. */
@inline
export function putClose(tagBits: i32, open: usize): usize {
  const outer = load<usize>(open + Slot.Span * 4);
  store<usize>(open + Slot.Span * 4, (Output.token - open) >> 2);
  putToken(tagBits | takeTextBit() | Token.Close, 0);
  return outer;
}

@inline
function takeTextBit(): i32 {
  const bit = select<i32>(Bits.HasText, 0, Output.hasText);
  Output.hasText = 0;
  return bit;
}

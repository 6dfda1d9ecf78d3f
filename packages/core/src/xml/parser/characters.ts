import { textFromBytes } from '../bytes/byte-buffer.js';
import type { InputDecoder } from '../decode/input-decoder.js';
import { ENCODING_HINT } from '../decode/text.js';
import { cleanEnd } from '../syntax/delimit.js';
import { characterName, Fault } from '../syntax/fault.js';
import type { Reporter } from './reporter.js';

/** Deals with bytes that are no character, and characters that XML does not allow. */
export class CharacterCheck {
  /** The offset in the input after the last character removed. A run of them is one place. */
  private removedTo = -1;

  constructor(
    private readonly decoder: InputDecoder,
    private readonly reporter: Reporter,
  ) {}

  /** The text of a token of the input, less any forbidden characters that `recover` removes. */
  textOf(bytes: Uint8Array, start: number, end: number): string {
    let text = '';
    for (let at = start; ;) {
      const clean = cleanEnd(bytes, at, end);
      text += textFromBytes(bytes, at, clean);
      if (clean === end) return text;
      at = this.skip(bytes, clean, end);
    }
  }

  /** Throws for the bad character at `at`, or notes its removal and returns the index after it. */
  skip(bytes: Uint8Array, at: number, end: number): number {
    this.reporter.token(at);
    const byte = bytes[at]!;
    const last = at + 2 < end && byte === 0xef && bytes[at + 1] === 0xbf ? bytes[at + 2]! : 0;
    if (byte >= 0x80 && last !== 0xbe && last !== 0xbf) throw this.undecodable(byte);
    const name = characterName(byte < 0x80 ? byte : 0xff40 + last);
    const { bytesRead } = this.reporter;
    if (bytesRead !== this.removedTo)
      this.reporter.repair(
        { reason: `XML does not allow the character ${name}.` },
        'It was removed.',
      );
    const length = byte < 0x80 ? 1 : 3;
    this.removedTo = bytesRead + length;
    return at + length;
  }

  private undecodable(byte: number): Fault {
    const { encoding, origin } = this.decoder;
    if (origin === 'text') {
      return new Fault('The text holds half of a surrogate pair, which is no character.', {
        code: 'BAD_ENCODING',
      });
    }
    const what = encoding === 'utf-8' ? `The byte 0x${byte.toString(16).toUpperCase()}` : 'This';
    return new Fault(`${what} is no character in the encoding ${encoding}.`, {
      code: 'BAD_ENCODING',
      hint: ENCODING_HINT,
    });
  }
}

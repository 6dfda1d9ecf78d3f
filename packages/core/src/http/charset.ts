/*
 * RFC 7303 ranks a byte-order mark above the `charset` of a response, and that above the XML
 * declaration. Servers often name a default that is wrong, though, so where the two disagree the
 * bytes decide: text in a code page almost never passes for UTF-8. Between two code pages nothing
 * can decide, and the declaration stands.
 *
 * The parser knows nothing of HTTP. It is handed bytes that it will read rightly by its own rules.
 */
import { notice, type Notice } from '../notice.js';
import { phrase, set } from '../remedy.js';
import { ByteBuffer, textFromBytes } from '../xml/bytes/byte-buffer.js';
import { encodingFromLabel, isWide } from '../xml/decode/labels.js';
import { encodingFromBytes, encodingOfXml } from '../xml/decode/sniff.js';
import { transcoderFor } from '../xml/decode/transcoders.js';

/** A response whose `charset` is known by the time that its first bytes are. */
export interface Served {
  readonly name?: string | undefined;
  readonly charset?: string | undefined;
}

/** How many bytes, from the first that is not ASCII, show whether a text is UTF-8. */
const SAMPLE_SIZE = 1024;
/** The most that is held back in the search for a byte that is not ASCII. */
const MOST_HELD = 8 * 1024 * 1024;
/** ISO-2022-JP has seven bits, and leaves ASCII with this byte. */
const ESCAPE = 0x1b;
const UTF8_MARK = [0xef, 0xbb, 0xbf];

/** The `charset` parameter of a `Content-Type` header. */
export function charsetOf(contentType: string | null | undefined): string | undefined {
  return /;\s*charset\s*=\s*["']?([\w:.-]+)/i.exec(contentType ?? '')?.[1];
}

/** The bytes of an XML response, changed only if the parser would otherwise misread them. */
export async function* applyCharset(
  chunks: AsyncIterable<Uint8Array>,
  response: Served,
  notify: (notice: Notice) => void,
): AsyncGenerator<Uint8Array, void> {
  const input = new Lookahead(chunks[Symbol.asyncIterator]());
  try {
    await input.readUntil((bytes) => encodingOfXml(bytes, false) !== undefined);
    const served = response.charset && encodingFromLabel(response.charset);
    const own = encodingOfXml(input.held, true)!;
    if (!served || served === own || isWide(served) || encodingFromBytes(input.held)) {
      return yield* input.rest();
    }
    const start = textFromBytes(input.held, 0, Math.min(input.held.length, SAMPLE_SIZE));
    const isDeclared = /^\s*<\?xml\s[^>]*encoding/.test(start);
    // ASCII reads the same either way, so it need not wait unless a mark may have to precede it.
    if (own === 'utf-8') yield* input.leadingAscii();
    const sample = await input.firstNonAscii();
    if (sample?.length === 0) return yield* input.rest();

    const isDecided = sample !== undefined && (own === 'utf-8' || served === 'utf-8');
    const codePage = own === 'utf-8' ? served : own;
    const chosen = isDecided ? (isUtf8(sample) ? 'utf-8' : codePage) : own;
    if (isDeclared || chosen !== served) {
      const declared = isDeclared ? `, but the document declares ${own}` : '';
      notify(
        notice(
          'CHARSET_CONFLICT',
          isDecided ? 'info' : 'altered',
          `The server names the encoding ${response.charset}${declared}. The text was read as ${chosen}.`,
          {
            hint: phrase`If its letters are wrong, use ${set({ encoding: chosen === own ? served : own })}.`,
            location: { file: response.name },
          },
        ),
      );
    }
    if (chosen !== own && chosen === 'utf-8') yield Uint8Array.from(UTF8_MARK);
    yield* chosen === own ? input.rest() : toUtf8(input.rest(), chosen);
  } finally {
    await input.close();
  }
}

function isUtf8(sample: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(sample, { stream: true });
    return sample[0] !== ESCAPE;
  } catch {
    return false;
  }
}

async function* toUtf8(
  chunks: AsyncIterable<Uint8Array>,
  encoding: string,
): AsyncGenerator<Uint8Array> {
  const transcoder = transcoderFor(encoding);
  const output = new ByteBuffer();
  for await (const chunk of chunks) {
    transcoder.write(chunk, output);
    yield output.contents();
    output.size = 0;
  }
  transcoder.end?.(output);
  yield output.contents();
}

/** An input, and the bytes of it that have been looked at but not yet passed on. */
class Lookahead {
  private readonly buffer = new ByteBuffer();
  /** How many of the held bytes are known to be ASCII. */
  private asciiLength = 0;

  constructor(private readonly input: AsyncIterator<Uint8Array>) {}

  get held(): Uint8Array {
    return this.buffer.contents();
  }

  /** Whether the condition was met before the input ended. */
  async readUntil(isEnough: (held: Uint8Array) => boolean): Promise<boolean> {
    while (!isEnough(this.held)) {
      const next = await this.input.next();
      if (next.done) return false;
      this.buffer.addBytes(next.value);
    }
    return true;
  }

  /** Passes chunks on for as long as they are all ASCII. */
  async *leadingAscii(): AsyncGenerator<Uint8Array> {
    while ((await this.readUntil((held) => held.length > 0)) && !this.holdsNonAscii()) {
      yield this.held;
      this.buffer.size = this.asciiLength = 0;
    }
  }

  /** A sample from the first byte that is not ASCII: empty if none is, `undefined` if none is near. */
  async firstNonAscii(): Promise<Uint8Array | undefined> {
    const isFound = await this.readUntil((held) => this.holdsNonAscii() || held.length > MOST_HELD);
    if (isFound && !this.holdsNonAscii()) return undefined;
    const end = this.asciiLength + SAMPLE_SIZE;
    await this.readUntil((held) => held.length >= end);
    return this.held.subarray(this.asciiLength, end);
  }

  async *rest(): AsyncGenerator<Uint8Array, void> {
    if (this.buffer.size > 0) yield this.held;
    yield* { [Symbol.asyncIterator]: () => this.input };
  }

  async close(): Promise<void> {
    await this.input.return?.();
  }

  private holdsNonAscii(): boolean {
    const { held } = this;
    let at = this.asciiLength;
    while (at < held.length && held[at]! < 0x80 && held[at] !== ESCAPE) at++;
    this.asciiLength = at;
    return at < held.length;
  }
}

import { XmltabError } from '@xmltab/core';
import type { Chunks } from '../chunks.js';
import { badArchive } from './damage.js';

/** What is used of the reference decoder, which zstddec holds as WebAssembly. */
interface Decoder {
  readonly memory: WebAssembly.Memory;
  malloc(size: number): number;
  ZSTD_createDCtx(): number;
  /** Gives 0 at the end of a frame, and an error's code as a negative number. */
  ZSTD_decompressStream(context: number, output: number, input: number): number;
}

const BUFFER_SIZE = 512 * 1024;
/** The decoder describes a buffer by three integers: its address, its size and how far it has come. */
const DESCRIPTOR_SIZE = 12;

/** The codes for a frame that needs a dictionary, or a window of over 128 MB. */
const UNSUPPORTED = [-16, -32];

let compiled: Promise<WebAssembly.Module> | undefined;

/**
 * Decompresses every frame. The library's own stream cannot wait for a pipe, and never ends on
 * damaged data, so its decoder is driven from here: one instance for each input.
 */
export async function* unzstd(input: Chunks, file: string): AsyncGenerator<Uint8Array> {
  const imports = { env: { emscripten_notify_memory_growth: () => undefined } };
  const instance = await WebAssembly.instantiate(await (compiled ??= compile()), imports);
  const decoder = instance.exports as unknown as Decoder;
  const context = decoder.ZSTD_createDCtx();
  const source = new DecoderBuffer(decoder);
  const target = new DecoderBuffer(decoder);
  let status = 0;
  for await (const chunk of input) {
    for (let at = 0; at < chunk.length; at += BUFFER_SIZE) {
      const piece = chunk.subarray(at, at + BUFFER_SIZE);
      source.open(piece.length).set(piece);
      do {
        target.open(BUFFER_SIZE);
        status = decoder.ZSTD_decompressStream(context, target.address, source.address);
        if (status < 0) throw zstdFailure(status, file);
        if (target.position > 0) yield target.bytes(target.position);
      } while (source.position < piece.length || (status > 0 && target.position === BUFFER_SIZE));
    }
  }
  if (status !== 0) throw badArchive('Zstandard', 'cut short', file);
}

/** A buffer in the decoder's memory. That may grow, so no view of it is kept. */
class DecoderBuffer {
  /** That of its descriptor, which its bytes follow. */
  readonly address: number;

  constructor(private readonly decoder: Decoder) {
    this.address = decoder.malloc(DESCRIPTOR_SIZE + BUFFER_SIZE);
  }

  get position(): number {
    return new DataView(this.decoder.memory.buffer).getInt32(this.address + 8, true);
  }

  /** Lets the decoder use its first `size` bytes, and gives those. */
  open(size: number): Uint8Array {
    const view = new DataView(this.decoder.memory.buffer, this.address);
    view.setInt32(0, this.address + DESCRIPTOR_SIZE, true);
    view.setInt32(4, size, true);
    view.setInt32(8, 0, true);
    return this.bytes(size);
  }

  bytes(size: number): Uint8Array {
    return new Uint8Array(this.decoder.memory.buffer, this.address + DESCRIPTOR_SIZE, size);
  }
}

/** The library exports its WebAssembly only by our patch, in `tooling/patches`. */
async function compile(): Promise<WebAssembly.Module> {
  const binary = atob((await import('zstddec/stream')).wasm);
  return WebAssembly.compile(Uint8Array.from(binary, (character) => character.charCodeAt(0)));
}

function zstdFailure(code: number, file: string): XmltabError {
  if (!UNSUPPORTED.includes(code)) return badArchive('Zstandard', 'damaged', file);
  return new XmltabError(
    'BAD_ARCHIVE',
    'The Zstandard data needs a dictionary, or a window of over 128 MB.',
    {
      location: { file },
      hint: 'Decompress it with zstd, and pipe the result in.',
    },
  );
}

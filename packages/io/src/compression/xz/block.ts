// The content of a block: chunks of LZMA2, each stored or compressed, and then a checksum.
import type { Address } from '@xmltab/core/internal';
import { viewOf } from '../../chunks.js';
import { newXzKernel, type CrcSize, type XzKernel } from './kernel.js';

const LARGEST_CHUNK = 2 * 1024 * 1024;
/** That of a chunk as it is stored, and of a block's header. */
const LARGEST_INPUT = 65 * 1024;

/** What a compressed chunk starts afresh. Each includes those before it. */
const RESET = { state: 1, properties: 2, dictionary: 3 };

/** What a block's header and its stream's say of it. */
export interface BlockSettings {
  readonly dictionarySize: number;
  readonly checkSize: CrcSize | 0;
}

/** A whole block, from its first chunk to its checksum, for another thread. Plain data. */
export interface XzBlockTask extends BlockSettings {
  readonly chunks: Uint8Array;
  readonly check: Uint8Array;
  readonly size: number;
}

/** How many bytes a chunk's header has after its control byte. 1 and 2 start a stored chunk. */
export function headerSizeOf(control: number): number {
  return control < 0x80 ? 2 : control < 0xc0 ? 4 : 5;
}

/** How many bytes follow a chunk's header. */
export function storedSizeOf(control: number, header: Uint8Array): number {
  return viewOf(header).getUint16(control < 0x80 ? 0 : 2) + 1;
}

export class BlockDecoder {
  private readonly input: Address;
  private readonly sum: Address;
  private readonly frameSum: Address;
  /** The latest output: at least a dictionary's worth of it, if there has been that much. */
  private readonly window: Address;
  private size = 0;
  private settings: BlockSettings = { dictionarySize: 0, checkSize: 0 };
  private needed = RESET.dictionary;

  private constructor(private readonly kernel: XzKernel) {
    this.input = kernel.allocate(LARGEST_INPUT);
    this.sum = kernel.allocate(8);
    this.frameSum = kernel.allocate(8);
    this.window = kernel.free;
  }

  /** Nothing where WebAssembly cannot run. */
  static create(): BlockDecoder | undefined {
    const kernel = newXzKernel();
    return kernel && new BlockDecoder(kernel);
  }

  start(settings: BlockSettings): void {
    this.settings = settings;
    this.needed = RESET.dictionary;
    if (settings.checkSize !== 0) this.kernel.exports.startCrc(this.sum, settings.checkSize);
  }

  /** Decodes a chunk, or as much of it as there is. Its bytes are valid until the next. */
  decode(
    control: number,
    header: Uint8Array,
    input: Uint8Array,
  ): { bytes: Uint8Array; isSound: boolean } {
    const { kernel, window } = this;
    const { exports } = kernel;
    const { dictionarySize, checkSize } = this.settings;
    if (!this.reset(control, header)) return { bytes: new Uint8Array(0), isSound: false };
    const isStored = control < 0x80;
    const size = isStored
      ? input.length
      : ((control & 0x1f) << 16) + viewOf(header).getUint16(0) + 1;
    const start = this.makeRoom(size);
    kernel.bytes.set(input, isStored ? start : this.input);
    const inputEnd = this.input + input.length;
    const end = isStored
      ? start + size
      : exports.decodeChunk(this.input, inputEnd, window, dictionarySize, start, start + size);
    this.size = end - window;
    if (checkSize !== 0) exports.addToCrc(this.sum, checkSize, start, end);
    return { bytes: kernel.bytes.subarray(start, end), isSound: isStored || !!exports.isSound() };
  }

  /** Whether the chunks so far have the checksum that is stored after them. */
  hasCheck(stored: Uint8Array): boolean {
    return this.isSum(this.sum, stored);
  }

  /** Starts the CRC-32 of a header, index or footer. */
  startFrame(): void {
    this.kernel.exports.startCrc(this.frameSum, 4);
  }

  addToFrame(bytes: Uint8Array): void {
    const { kernel, input } = this;
    kernel.bytes.set(bytes, input);
    kernel.exports.addToCrc(this.frameSum, 4, input, input + bytes.length);
  }

  hasFrameSum(stored: Uint8Array): boolean {
    return this.isSum(this.frameSum, stored.subarray(0, 4));
  }

  private isSum(sum: Address, stored: Uint8Array): boolean {
    return stored.every((byte, index) => this.kernel.exports.crcByte(sum, index) === byte);
  }

  /** Starts afresh what a chunk asks for, and returns whether that is all that must be. */
  private reset(control: number, header: Uint8Array): boolean {
    const { exports } = this.kernel;
    const reset = control === 1 ? RESET.dictionary : (control >> 5) & 3;
    if (control > 2 && control < 0x80) return false;
    if (reset === RESET.dictionary) {
      this.size = 0;
      this.needed = RESET.properties;
    }
    if (control < 0x80) return this.needed < RESET.dictionary;
    if (reset < this.needed) return false;
    this.needed = 0;
    if (reset >= RESET.state) exports.resetState();
    return reset < RESET.properties || !!exports.setProperties(header[4]!);
  }

  /** Returns where the next `size` bytes of output go. */
  private makeRoom(size: number): Address {
    const { kernel, window } = this;
    const { dictionarySize } = this.settings;
    const capacity = dictionarySize + Math.max(dictionarySize >> 2, 2 * LARGEST_CHUNK);
    if (this.size + size > capacity) {
      // The lowest four bits of a position pick probabilities, so they must stay as they are.
      const dropped = (this.size - dictionarySize) & ~15;
      kernel.bytes.copyWithin(window, window + dropped, window + this.size);
      this.size -= dropped;
    }
    kernel.free = window;
    kernel.allocate(this.size + size);
    return window + this.size;
  }
}

let shared: BlockDecoder | undefined;

/** Decodes a block ahead of its turn. Gives nothing if it has a fault, which its turn will report. */
export function decodeXzBlock(task: XzBlockTask): Uint8Array<ArrayBuffer> | undefined {
  const decoder = (shared ??= BlockDecoder.create());
  if (!decoder) return undefined;
  const { chunks, check } = task;
  const out = new Uint8Array(task.size);
  decoder.start(task);
  let [at, size] = [0, 0];
  for (let control; (control = chunks[at++]);) {
    const header = chunks.subarray(at, (at += headerSizeOf(control)));
    if (at > chunks.length) return undefined;
    const input = chunks.subarray(at, (at += storedSizeOf(control, header)));
    const { bytes, isSound } = decoder.decode(control, header, input);
    if (!isSound || size + bytes.length > out.length) return undefined;
    out.set(bytes, size);
    size += bytes.length;
  }
  return at === chunks.length && size === out.length && decoder.hasCheck(check) ? out : undefined;
}

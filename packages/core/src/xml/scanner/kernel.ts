// The scanner's WebAssembly kernel, and how the input lies in its memory.
import { Kernel, KernelLoader, type Address, type KernelMemory } from '../../kernel.js';
import { bytesFromText, textFromBytes } from '../bytes/byte-buffer.js';
import { kernelBytes } from './binary.js';
import type { Exit } from './exit.js';

/** What `packages/core/kernel/scanner/index.ts` exports. Booleans come back as 0 or 1. */
interface ScannerExports extends KernelMemory {
  readonly TOKENS: { readonly value: Address };
  readonly DEFAULTS_ROOM: { readonly value: number };

  begin(values: Address, index: number, hasText: number): void;
  readContent(at: Address, element: Address, takesSections: boolean): Address;
  exit(): Exit;
  fault(): Address;
  innermostOpen(): Address;
  tokensEnd(): Address;
  valuesEnd(): Address;
  hasText(): number;
  lines(): number;
  comments(): number;

  nameEnd(at: Address): Address;
  skipBlanks(at: Address): Address;
  endsStartTag(at: Address): number;
  readQuoted(at: Address): Address;
  childSpellingEnd(at: Address): Address;

  vocabularyRoom(): number;
  forgetAll(): void;
  addElement(tagId: number, name: Address, length: number): Address;
  addMark(): Address;
  addChild(owner: Address, start: Address, end: Address, child: Address): Address;
  addAttribute(
    owner: Address,
    start: Address,
    end: Address,
    tagId: number,
    mark: Address,
    isTokenized: boolean,
  ): void;
  addDefault(child: Address, tagId: number, mark: Address, value: Address, length: number): void;
}

/** Memory never shrinks, so a kernel that has held a token of this size is not used again. */
const LARGE_INPUT = 4 * 1024 * 1024;
/** With more input than this, addresses would pass 2 GB. */
const MOST_INPUT = 768 * 1024 * 1024;

export class ScannerKernel extends Kernel<ScannerExports> {
  readonly tokens: Address = this.exports.TOKENS.value;
  readonly input: Address = this.work;
  /** Where values are written. It lies after the input. */
  values: Address = 0;
  /** How often the vocabulary has been emptied. */
  resets = 0;
  isOversized = false;
  private readonly defaultsRoom = this.exports.DEFAULTS_ROOM.value;

  /** Copies `input` in, and returns whether there was memory for it. */
  load(input: Uint8Array): boolean {
    if (input.length > MOST_INPUT) return false;
    this.clear();
    try {
      this.putBytes(input);
      this.values = this.allocate(input.length + this.defaultsRoom);
    } catch {
      return false;
    }
    this.bytes[this.input + input.length] = 0;
    this.isOversized ||= input.length > LARGE_INPUT;
    return true;
  }

  text(start: Address, end: Address): string {
    return textFromBytes(this.bytes, start, end);
  }

  /** Writes a short text at `values`, and returns its length in bytes. */
  putText(text: string): number {
    const { bytes, values } = this;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code >= 0x80) {
        const encoded = bytesFromText(text);
        bytes.set(encoded, values);
        return encoded.length;
      }
      bytes[values + index] = code;
    }
    return text.length;
  }
}

const loader = /* @__PURE__ */ new KernelLoader(kernelBytes, (module) => new ScannerKernel(module));

/** This thread's kernel, wherever one can run. */
export function sharedKernel(): ScannerKernel | undefined {
  if (loader.get()?.isOversized) loader.drop();
  return loader.get();
}

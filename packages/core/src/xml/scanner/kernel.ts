// Loads the WebAssembly kernel, once for each thread, and lays out the input in its memory.
import { bytesFromText, textFromBytes } from '../bytes/byte-buffer.js';
import { kernelBytes } from './binary.js';
import type { Exit } from './exit.js';

/** A place in the kernel's memory. 0 is none. */
export type Address = number;

/** What `packages/core/kernel/index.ts` exports. Booleans come back as 0 or 1. */
export interface KernelExports {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
  readonly TOKENS: { readonly value: Address };
  readonly INPUT: { readonly value: Address };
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

const PAGE = 65_536;
/** The kernel reads and writes whole blocks, and so a little past its input and values. */
const SLACK = 64;
/** Memory never shrinks, so a kernel that has held a token of this size is not used again. */
const LARGE_INPUT = 4 * 1024 * 1024;
/** With more input than this, addresses would pass 2 GB. */
const MOST_INPUT = 768 * 1024 * 1024;

export class Kernel {
  readonly exports: KernelExports;
  readonly tokens: Address;
  readonly input: Address;
  /** Where values are written. It lies after the input. */
  values: Address = 0;
  /** Views of the memory, which are replaced when it grows. */
  bytes: Uint8Array;
  words: Int32Array;
  /** How often input has been loaded, and how often the vocabulary has been emptied. */
  loads = 0;
  resets = 0;
  isOversized = false;
  private readonly defaultsRoom: number;

  constructor(module: WebAssembly.Module) {
    const exports = new WebAssembly.Instance(module).exports as unknown as KernelExports;
    this.exports = exports;
    this.tokens = exports.TOKENS.value;
    this.input = exports.INPUT.value;
    this.defaultsRoom = exports.DEFAULTS_ROOM.value;
    this.bytes = new Uint8Array(exports.memory.buffer);
    this.words = new Int32Array(exports.memory.buffer);
  }

  /** Copies `input` in, and returns whether there was memory for it. */
  load(input: Uint8Array): boolean {
    const end = this.input + input.length;
    const needed = end + input.length + this.defaultsRoom + 2 * SLACK;
    if (input.length > MOST_INPUT || !this.reserve(needed)) return false;
    this.bytes.set(input, this.input);
    this.bytes[end] = 0;
    this.values = end + SLACK;
    this.isOversized ||= input.length > LARGE_INPUT;
    this.loads++;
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

  private reserve(size: number): boolean {
    if (size <= this.bytes.length) return true;
    const { memory } = this.exports;
    try {
      memory.grow(Math.ceil((size - this.bytes.length) / PAGE));
    } catch {
      return false;
    }
    this.bytes = new Uint8Array(memory.buffer);
    this.words = new Int32Array(memory.buffer);
    return true;
  }
}

let compiled: WebAssembly.Module | undefined;
let shared: Kernel | undefined;
let isForbidden = false;

/** This thread's kernel, unless WebAssembly or its SIMD is missing or forbidden here. */
export function sharedKernel(): Kernel | undefined {
  if (isForbidden || (shared && !shared.isOversized)) return shared;
  try {
    compiled ??= new WebAssembly.Module(kernelBytes());
    shared = new Kernel(compiled);
  } catch {
    isForbidden = true;
    shared = undefined;
  }
  return shared;
}

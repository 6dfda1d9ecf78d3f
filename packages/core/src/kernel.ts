// What all WebAssembly kernels share: one instance for each thread, and memory to lay work out in.

/** A place in a kernel's memory. 0 is none. */
export type Address = number;

/** A `WebAssembly.Module`, whose name a program has only with the DOM's types. */
export type CompiledKernel = object;

export interface KernelMemory {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
  /** Where the memory for input and output starts. */
  readonly WORK: { readonly value: Address };
}

const PAGE = 65_536;

/** A kernel reads and writes whole blocks, and so a little past the end of what it is given. */
const SLACK = 64;

/** A kernel is handed no more than this many bytes at once, as its memory never shrinks. */
export const LARGEST_LOAD: number = 16 * 1024 * 1024;

/** Until a thread has had this many bytes of work for a kernel, making it would cost more than it saves. */
const LEAST_WORK = 64 * 1024;

/** A kernel works on copies, which its caller lays out one after another. */
export class Kernel<Exports extends KernelMemory> {
  readonly exports: Exports;
  /** Views of the memory, which are replaced when it grows. */
  bytes: Uint8Array;
  words: Int32Array;
  /** How often its memory has been given to new work. A caller's copies last while this stays. */
  loads = 0;
  /** Where the next allocation goes. Setting it back frees those made since. */
  free: Address;
  readonly work: Address;

  constructor(module: CompiledKernel, imports?: Record<string, object>) {
    const instance = new WebAssembly.Instance(module, imports as WebAssembly.Imports);
    const exports = (this.exports = instance.exports as unknown as Exports);
    this.free = this.work = exports.WORK.value;
    this.bytes = new Uint8Array(exports.memory.buffer);
    this.words = new Int32Array(exports.memory.buffer);
  }

  /** Frees all its memory for new work, and returns the number of this load. */
  clear(): number {
    this.free = this.work;
    return ++this.loads;
  }

  /** Room for `size` bytes, which may hold anything. It throws if the memory cannot grow. */
  allocate(size: number): Address {
    const address = this.free;
    this.free += (size + SLACK + 15) & ~15;
    if (this.free > this.bytes.length) {
      const { memory } = this.exports;
      memory.grow(Math.ceil((this.free - this.bytes.length) / PAGE));
      this.bytes = new Uint8Array(memory.buffer);
      this.words = new Int32Array(memory.buffer);
    }
    return address;
  }

  putBytes(bytes: Uint8Array): Address {
    const address = this.allocate(bytes.length);
    this.bytes.set(bytes, address);
    return address;
  }

  putWords(words: ArrayLike<number>): Address {
    const address = this.allocate(4 * words.length);
    this.words.set(words, address >> 2);
    return address;
  }

  /** A view of the integers between two addresses. */
  wordsAt(start: Address, end: Address): Int32Array {
    return this.words.subarray(start >> 2, end >> 2);
  }
}

/** Makes a thread's kernel on first use, unless WebAssembly or its SIMD is missing or forbidden. */
export class KernelLoader<Made> {
  private module: CompiledKernel | undefined = undefined;
  private made: Made | undefined = undefined;
  private isForbidden = false;
  private workSoFar = 0;

  constructor(
    private readonly binary: () => Uint8Array<ArrayBuffer>,
    private readonly make: (module: CompiledKernel) => Made,
  ) {}

  get(): Made | undefined {
    if (this.made !== undefined || this.isForbidden) return this.made;
    try {
      this.made = this.make((this.module ??= new WebAssembly.Module(this.binary())));
    } catch {
      this.isForbidden = true;
    }
    return this.made;
  }

  /** The kernel, if it is to take work of `size` bytes that its caller could also do without it. */
  forWork(size: number): Made | undefined {
    this.workSoFar += size;
    return size <= LARGEST_LOAD && this.workSoFar >= LEAST_WORK ? this.get() : undefined;
  }

  /** Lets go of the kernel and its memory. The next call makes a new one. */
  drop(): void {
    this.made = undefined;
  }
}

import { Kernel, KernelLoader, type Address, type KernelMemory } from '@xmltab/core/internal';
import { kernelBytes } from './binary.js';

/** The size of a checksum in bytes. */
export type CrcSize = 4 | 8;

/** What `packages/io/kernel/xz/index.ts` exports. Booleans come back as 0 or 1. */
interface XzExports extends KernelMemory {
  startCrc(sum: Address, size: CrcSize): void;
  addToCrc(sum: Address, size: CrcSize, start: Address, end: Address): void;
  crcByte(sum: Address, index: number): number;

  resetState(): void;
  setProperties(byte: number): number;
  decodeChunk(
    input: Address,
    inputEnd: Address,
    window: Address,
    dictionarySize: number,
    at: Address,
    end: Address,
  ): Address;
  isSound(): number;
}

export type XzKernel = Kernel<XzExports>;

const loader = /* @__PURE__ */ new KernelLoader<XzKernel>(
  kernelBytes,
  (module) => new Kernel(module),
);

/** A kernel for one file, whose dictionary stays in its memory. Nothing where none can run. */
export function newXzKernel(): XzKernel | undefined {
  const kernel = loader.get();
  loader.drop();
  return kernel;
}

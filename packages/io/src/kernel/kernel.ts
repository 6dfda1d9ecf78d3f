import { Kernel, KernelLoader, type Address, type KernelMemory } from '@xmltab/core/internal';
import { kernelBytes } from './binary.js';

/** What `packages/io/kernel/batches/index.ts` exports. */
interface BatchExports extends KernelMemory {
  setDialect(
    columns: Address,
    count: number,
    delimiter: number,
    separator: number,
    crlf: boolean,
    guards: boolean,
  ): void;
  setRows(
    origin: Address,
    start: Address,
    end: Address,
    values: Address,
    first: Address,
    following: number,
  ): void;
  renderCsv(to: Address, full: Address, limit: Address): number;
  outputEnd(): Address;
  currentRow(): Address;

  packCells(start: Address, end: Address, values: Address, to: Address, limit: Address): Address;
  unpackCells(start: Address, end: Address, cells: Address): void;
}

export type BatchKernel = Kernel<BatchExports>;

export const BATCH_KERNEL: KernelLoader<BatchKernel> = /* @__PURE__ */ new KernelLoader(
  kernelBytes,
  (module) => new Kernel(module),
);

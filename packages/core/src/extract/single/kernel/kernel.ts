import { Kernel, KernelLoader, type Address, type KernelMemory } from '../../../kernel.js';
import type { ValueForm } from '../../../types/value-form.js';
import { kernelBytes } from './binary.js';

/** What `packages/core/kernel/rows/index.ts` exports. Booleans come back as 0 or 1. */
interface RowsExports extends KernelMemory {
  setFields(tags: Address, fields: Address, fieldsEnd: Address, keys: Address): void;
  setTape(values: Address, trim: boolean): void;
  readRecords(
    at: Address,
    end: Address,
    ownField: number,
    trimsOutside: boolean,
    mostRows: number,
    out: Address,
    leadBytes: number,
    outEnd: Address,
    index: number,
  ): Address;
  cellsEnd(): Address;
  rowCount(): number;
  hadStructure(): number;

  cutPiece(start: Address, end: Address, index: number, boundary: number, most: number): Address;
  pieceRanges(): Address;
  pieceRows(): number;

  tallyCells(at: Address, end: Address, values: Address, counts: Address): Address;
  lastForm(): ValueForm;
}

export type RowsKernel = Kernel<RowsExports>;

export const ROWS_KERNEL: KernelLoader<RowsKernel> = /* @__PURE__ */ new KernelLoader(
  kernelBytes,
  (module) => new Kernel(module),
);

import { ByteBuffer } from '@xmltab/core/internal';
import type { ValueEncoder } from './values.js';

/**
 * One column of a row group, as Parquet has it: its values, and two levels for each value, null
 * and empty list. The definition level counts the lists and items around it that are there, so a
 * null inside `n` lists has `2n`. The repetition level is the depth of the list that it continues,
 * or 0 at the start of a row.
 */
export class ColumnBuffer {
  /** In plain encoding. */
  readonly values: ByteBuffer = new ByteBuffer(16);
  definitions: Uint8Array = new Uint8Array(16);
  repetitions: Uint8Array = new Uint8Array(16);
  levelCount = 0;
  valueCount = 0;
  /** The definition level of a value. */
  readonly valueLevel: number;

  constructor(
    readonly encoder: ValueEncoder,
    readonly listDepth: number,
  ) {
    this.valueLevel = 2 * listDepth + 1;
  }

  /** The memory that its rows take. */
  get size(): number {
    return this.values.size + 2 * this.levelCount;
  }

  addLevels(definition: number, repetition: number): void {
    if (this.levelCount === this.definitions.length) {
      this.definitions = doubled(this.definitions);
      this.repetitions = doubled(this.repetitions);
    }
    this.definitions[this.levelCount] = definition;
    this.repetitions[this.levelCount++] = repetition;
  }

  /** Notes the value that has just been added to `values`. */
  countValue(repetition: number): void {
    this.addLevels(this.valueLevel, repetition);
    this.valueCount++;
  }

  clear(): void {
    this.values.size = this.levelCount = this.valueCount = 0;
  }
}

function doubled(levels: Uint8Array): Uint8Array {
  const grown = new Uint8Array(2 * levels.length);
  grown.set(levels);
  return grown;
}

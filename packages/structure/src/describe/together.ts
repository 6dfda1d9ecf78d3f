import type { Notice } from '@xmltab/core';
import { feed, type InputReader, type Inputs, type TapeDriver } from '@xmltab/core/internal';
import type { XmlNode } from '@xmltab/core/xml';
import type { StructureOptions } from '../options.js';

/** Reads the inputs into several drivers, so that each is fetched and decompressed only once. */
export async function readTogether(
  readers: readonly { readonly driver: TapeDriver }[],
  inputs: Inputs,
  options: StructureOptions,
): Promise<void> {
  const together = new Together(readers.map(({ driver }) => driver));
  for await (const { bytes } of feed(together, inputs, options)) options.onProgress?.({ bytes });
}

class Together implements InputReader {
  bytes = 0;

  /** The first reader gets the notices about the inputs. */
  constructor(private readonly readers: readonly InputReader[]) {}

  get inputNotices(): Notice[] {
    return this.readers[0]!.inputNotices;
  }

  get isFull(): boolean {
    return this.readers.every((reader) => reader.isFull);
  }

  beginInput(file?: string): void {
    this.each((reader) => reader.beginInput(file));
  }

  write(chunk: Uint8Array | string): void {
    this.bytes += chunk.length;
    this.each((reader) => reader.write(chunk));
  }

  endInput(): void {
    this.each((reader) => reader.endInput());
  }

  abandonInput(line: number): void {
    this.each((reader) => reader.abandonInput(line));
  }

  writeNodes(nodes: readonly XmlNode[]): void {
    for (const reader of this.readers) reader.writeNodes(nodes);
  }

  /** Every reader gets as far as a fault before it is thrown, as each would by itself. */
  private each(step: (reader: InputReader) => void): void {
    const faults: unknown[] = [];
    for (const reader of this.readers) {
      try {
        if (!reader.isFull) step(reader);
      } catch (error) {
        faults.push(error);
      }
    }
    if (faults.length > 0) throw faults[0];
  }
}

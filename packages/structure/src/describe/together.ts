import type { Notice } from '@xmltab/core';
import type { Settings } from '@xmltab/core/engine';
import type { XmlNode } from '@xmltab/core/xml';
import type { Reader } from '../read/input.js';

/** Several readers as one, so that the input is fetched and decompressed once for them all. */
export class Together implements Reader {
  readonly rowCount = 0;
  bytes = 0;

  /** The first reader has the options, and gets the notices about the inputs. */
  constructor(private readonly readers: readonly [Reader, ...Reader[]]) {}

  get settings(): Settings {
    return this.readers[0].settings;
  }

  get inputNotices(): Notice[] {
    return this.readers[0].inputNotices;
  }

  get isFull(): boolean {
    return this.readers.every((reader) => reader.isFull);
  }

  beginInput(file?: string): void {
    for (const reader of this.readers) if (!reader.isFull) reader.beginInput(file);
  }

  write(chunk: Uint8Array | string): void {
    this.bytes += chunk.length;
    this.each((reader) => reader.write(chunk));
  }

  endInput(): void {
    this.each((reader) => reader.endInput());
  }

  abandonInput(line: number): void {
    for (const reader of this.readers) if (!reader.isFull) reader.abandonInput(line);
  }

  writeNodes(nodes: readonly XmlNode[]): void {
    for (const reader of this.readers) reader.writeNodes(nodes);
  }

  /** Every reader gets as far as a fault before it is thrown, as each would by itself. */
  private each(step: (reader: Reader) => void): void {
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

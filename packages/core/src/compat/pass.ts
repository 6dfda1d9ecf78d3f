import { TapeDriver } from '../driver/tape-driver.js';
import type { Notice } from '../notice.js';
import type { Settings } from '../options/settings.js';
import type { XmlParser } from '../xml/parser/parser.js';
import { FIRST_TOKEN, type Tape, type TapeOptions } from '../xml/tape/tape.js';
import type { XmlNode } from '../xml/tree/node.js';
import type { Fed } from './feed.js';

/** One reading of the inputs, which hands the tape to `drain` a stretch at a time. */
export abstract class Pass implements Fed {
  readonly isFull: boolean = false;
  abstract readonly rowCount: number;
  private readonly driver: TapeDriver;

  constructor(
    readonly settings: Settings,
    tapeOptions: TapeOptions = settings.options,
  ) {
    const read = (): number => {
      this.drain();
      return FIRST_TOKEN;
    };
    this.driver = new TapeDriver({ ...settings.options, ...tapeOptions, limit: undefined }).add({
      read,
    });
  }

  get tape(): Tape {
    return this.driver.tape;
  }

  get bytes(): number {
    return this.driver.bytes;
  }

  get inputNotices(): Notice[] {
    return this.driver.inputNotices;
  }

  protected get parser(): XmlParser | undefined {
    return this.driver.parser;
  }

  beginInput(file?: string): void {
    this.driver.beginInput(file);
  }

  write(chunk: Uint8Array | string): void {
    this.driver.write(chunk);
    this.drain();
  }

  endInput(): void {
    this.driver.endInput();
    this.drain();
  }

  abandonInput(line: number): void {
    this.driver.abandonInput(line);
    this.drain();
  }

  writeNodes(nodes: readonly XmlNode[]): void {
    this.driver.writeNodes(nodes);
    this.drain();
  }

  /** Reads the tape, and drops what it is done with. */
  protected abstract drain(): void;
}

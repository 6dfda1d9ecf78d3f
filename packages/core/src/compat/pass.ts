import type { Notice } from '../notice.js';
import type { Settings } from '../options/settings.js';
import type { Fed } from '../driver/feed.js';
import { sliceOf } from '../xml/decode/input-decoder.js';
import { XmlParser } from '../xml/parser/parser.js';
import { Tape, type TapeOptions } from '../xml/tape/tape.js';
import type { XmlNode } from '../xml/tree/node.js';
import { writeNodes } from '../xml/tree/write-nodes.js';

/** The tape is read after this much input, so that it stays in the processor's cache. */
const STRETCH = 64 * 1024;

/** One reading of the inputs, which hands the tape to `drain` a stretch at a time. */
export abstract class Pass implements Fed {
  readonly inputNotices: Notice[] = [];
  readonly isFull: boolean = false;
  bytes = 0;
  abstract readonly rowCount: number;
  readonly tape: Tape;
  protected parser: XmlParser | undefined = undefined;

  constructor(
    readonly settings: Settings,
    tapeOptions: TapeOptions = settings.options,
  ) {
    this.tape = new Tape(tapeOptions);
  }

  beginInput(file?: string): void {
    if (file !== undefined) this.tape.source(file);
    this.parser = new XmlParser(this.tape, { ...this.settings.options, file });
  }

  write(chunk: Uint8Array | string): void {
    for (let at = 0; at < chunk.length; at += STRETCH) {
      this.parser!.write(sliceOf(chunk, at, STRETCH));
      this.drain();
    }
    this.bytes += chunk.length;
  }

  endInput(): void {
    this.parser!.end();
    this.releaseParser();
  }

  abandonInput(line: number): void {
    this.tape.abandon(line);
    this.releaseParser();
  }

  /** Takes parsed documents or elements as the input. */
  writeNodes(nodes: readonly XmlNode[]): void {
    writeNodes(this.tape, nodes);
    this.drain();
  }

  /** Reads the tape, and drops what it is done with. */
  protected abstract drain(): void;

  private releaseParser(): void {
    for (const notice of this.parser?.notices ?? []) this.inputNotices.push(notice);
    this.parser = undefined;
    this.drain();
  }
}

import type { Notice } from '../notice.js';
import type { Settings } from '../options/settings.js';
import type { Pass as PipelinePass } from '../pipeline/pass.js';
import type { XmlParser } from '../xml/parser/parser.js';
import type { Tape } from '../xml/tape/tape.js';
import type { XmlNode } from '../xml/tree/node.js';
import type { Fed } from './feed.js';

/** A pass behind the methods that every released engine had. */
export abstract class Engine<Own extends PipelinePass> implements Fed {
  constructor(readonly pass: Own) {}

  get settings(): Settings {
    return this.pass.settings;
  }

  get tape(): Tape {
    return this.pass.driver.tape;
  }

  get parser(): XmlParser | undefined {
    return this.pass.driver.parser;
  }

  get inputNotices(): Notice[] {
    return this.pass.driver.inputNotices;
  }

  get bytes(): number {
    return this.pass.driver.bytes;
  }

  get isFull(): boolean {
    return this.pass.driver.isFull;
  }

  get rowCount(): number {
    return this.pass.extractor?.rowCount ?? 0;
  }

  beginInput(file?: string): void {
    this.pass.driver.beginInput(file);
  }

  write(chunk: Uint8Array | string): void {
    this.pass.driver.write(chunk);
  }

  endInput(): void {
    this.pass.driver.endInput();
  }

  abandonInput(line: number): void {
    this.pass.driver.abandonInput(line);
  }

  writeNodes(nodes: readonly XmlNode[]): void {
    this.pass.driver.writeNodes(nodes);
  }

  drain(): void {
    this.pass.driver.drain();
  }
}

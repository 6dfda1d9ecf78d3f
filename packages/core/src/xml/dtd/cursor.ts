import { characterName, Fault, faultWithin, shortName } from '../syntax/fault.js';
import { matchAt, nameAt } from '../syntax/grammar.js';
import { checkNesting } from './budget.js';
import { referenceNameAt } from './references.js';

const SPACE = /[ \t\r\n]+/y;

/** A text being read: the DOCTYPE, an external DTD or a parameter entity. */
export interface Frame {
  readonly text: string;
  index: number;
  /** How a message names it. The DOCTYPE has no name, as its faults are located directly. */
  readonly label: string | undefined;
  /** The parameter entity that it is the text of. */
  readonly entity?: string;
  /** Outside the internal subset, references may stand inside declarations. */
  readonly external: boolean;
  readonly base: string | undefined;
}

/** Reads the words of a DTD, across the parameter entities that it refers to. */
export class DtdCursor {
  frame: Frame;
  /** Frames up to this depth hold whole declarations, so `space` does not leave them. */
  entityDepth = 0;
  private readonly outer: Frame[] = [];

  constructor(
    text: string,
    /** Called at a reference inside a declaration, to push its entity. */
    private readonly include: (name: string) => void,
  ) {
    this.frame = { text, index: 0, label: undefined, external: false, base: undefined };
  }

  get depth(): number {
    return this.outer.length;
  }

  get atEnd(): boolean {
    return this.frame.index >= this.frame.text.length;
  }

  push(frame: Frame): void {
    if (frame.entity && [...this.outer, this.frame].some(({ entity }) => entity === frame.entity)) {
      throw new Fault(`The entity "%${shortName(frame.entity)};" refers to itself.`);
    }
    checkNesting(this.depth, 'Entities');
    this.outer.push(this.frame);
    this.frame = frame;
  }

  pop(): void {
    this.frame = this.outer.pop()!;
  }

  sees(word: string): boolean {
    return this.frame.text.startsWith(word, this.frame.index);
  }

  take(word: string): boolean {
    const seen = this.sees(word);
    if (seen) this.frame.index += word.length;
    return seen;
  }

  expect(word: string): void {
    if (!this.take(word)) throw this.expected(`"${word}"`);
  }

  /** Takes what a sticky pattern matches here, which may be nothing. */
  match(pattern: RegExp): string {
    const found = matchAt(pattern, this.frame.text, this.frame.index);
    this.frame.index += found.length;
    return found;
  }

  name(read: typeof nameAt = nameAt): string {
    const name = read(this.frame.text, this.frame.index);
    if (name === '') throw this.expected('a name');
    this.frame.index += name.length;
    return name;
  }

  /** Takes the parameter entity reference that stands here, if any, and gives its name. */
  reference(): string {
    const name = this.sees('%') ? referenceNameAt(this.frame.text, this.frame.index) : '';
    if (name !== '') this.frame.index += name.length + 2;
    return name;
  }

  /** Skips blank space alone. */
  blank(): boolean {
    return this.match(SPACE) !== '';
  }

  /** Skips blank space in a declaration. The start and end of an entity count as such. */
  space(): boolean {
    for (let found = false; ; found = true) {
      if (this.blank()) continue;
      if (this.atEnd && this.depth > this.entityDepth) {
        this.pop();
        continue;
      }
      const name = this.frame.external ? this.reference() : '';
      if (name === '') return found;
      this.include(name);
    }
  }

  requireSpace(): void {
    if (!this.space()) throw this.expected('a space');
  }

  get seesQuote(): boolean {
    return this.sees('"') || this.sees("'");
  }

  /** The text between a pair of quotes. */
  literal(): string {
    if (!this.seesQuote) throw this.expected('a value in quotes');
    return this.until(this.frame.text[this.frame.index++]!);
  }

  /** The text up to `closer`, which is taken too. */
  until(closer: string): string {
    const { text, index } = this.frame;
    const end = text.indexOf(closer, index);
    if (end < 0) throw new Fault(`The DTD lacks a closing ${closer} for what starts here.`);
    this.frame.index = end + closer.length;
    return text.slice(index, end);
  }

  expected(what: string): Fault {
    const code = this.frame.text.codePointAt(this.frame.index);
    const found = code === undefined ? 'nothing' : characterName(code);
    return new Fault(`The DTD has ${found} where ${what} should be.`);
  }

  /** A fault at the place that the cursor has reached. */
  located(fault: Fault): Fault {
    const { label, text, index, entity } = this.frame;
    const { reason, code, hint, fatal } = fault;
    if (label === undefined) return new Fault(reason, { code, hint, fatal, index });
    const line = entity ? '' : `, at line ${text.slice(0, index).split('\n').length}`;
    return faultWithin(fault, label + line, this.outer[0]!.index);
  }
}

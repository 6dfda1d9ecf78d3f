import { terminalText, xpathFromPath, type TapeConsumer } from '@xmltab/core/internal';
import { Slot, Token, type Tape } from '@xmltab/core/xml';
import { Branches, dimmer } from './branches.js';

/**
 * How a node is drawn depends on whether it is the last in its parent, which is known only once
 * it has ended. Lines wait for that, but a node with more lines than this is taken not to be last.
 */
const LOOK_AHEAD = 10_000;

export interface Outlining {
  readonly depth: number;
  readonly plain: boolean;
  readonly color: boolean;
  readonly idAndClass: boolean;
  readonly showsPaths: boolean;
}

interface Line {
  readonly depth: number;
  readonly label: string;
  details: string;
  isLast: boolean;
}

/** Draws every node of a document, without values, as its tokens go by. */
export class Outline implements TapeConsumer {
  private waiting: Line[] = [];
  private drawn: string[] = [];
  /** The latest line at each depth, down to the children of the innermost open element. */
  private readonly latest: (Line | undefined)[] = [];
  private depth = 0;
  private readonly branches = new Branches();

  constructor(private readonly outlining: Outlining) {}

  read(tape: Tape, from: number, to: number): number {
    for (let at = from; at < to; at += Slot.Size) {
      const kind = tape.kindAt(at);
      if (kind === Token.Open) this.open(tape, at);
      else if (kind === Token.Close) this.close(tape.hasTextAt(at));
      else if (kind === Token.CData) this.addNode('{cdata}');
      else if (kind === Token.Comment) this.addNode('{comment}');
      else if (kind === Token.Instruction) this.addNode(`{?${tape.textAt(at).split(' ', 1)[0]!}}`);
      else if (kind === Token.Source) continue;
      else if (kind !== Token.Attribute && tape.hasTextAt(at)) this.addNode('{text}');
    }
    return to;
  }

  /** The lines that are ready, or at the end all of them. */
  take(isEnd: boolean): string[] {
    if (isEnd) this.draw(this.waiting.length);
    const { drawn } = this;
    this.drawn = [];
    return drawn;
  }

  private open(tape: Tape, at: number): void {
    const { plain, showsPaths } = this.outlining;
    if (this.depth > 0 && tape.hasTextAt(at)) this.addNode('{text}');
    const tag = tape.tagAt(at);
    let label = showsPaths && this.depth === 0 ? xpathFromPath(tag.path) : tag.name;
    const names: string[] = [];
    for (let field = at + Slot.Size, end = tape.contentOf(at); field < end; field += Slot.Size) {
      const { name } = tape.tagAt(field);
      if (!this.outlining.idAndClass || (name !== 'id' && name !== 'class')) names.push(`@${name}`);
      else
        label += tape
          .textAt(field)
          .trim()
          .replace(/^|\s+/g, name === 'id' ? '#' : '.');
    }
    this.add(terminalText(label), plain ? '' : terminalText(names.join(' ')));
    this.latest[++this.depth] = undefined;
  }

  private close(hasText: boolean): void {
    const { latest, depth } = this;
    const element = latest[depth - 1];
    // Text that is all an element holds shares its line.
    if (hasText && !latest[depth] && element && depth < this.outlining.depth) {
      if (!this.outlining.plain) element.details += element.details ? ' {text}' : '{text}';
    } else if (hasText) {
      this.addNode('{text}');
    }
    const last = latest[depth];
    if (last) last.isLast = true;
    this.depth--;
  }

  private addNode(label: string): void {
    if (!this.outlining.plain) this.add('', terminalText(label));
  }

  private add(label: string, details: string): void {
    const { depth } = this;
    if (depth >= this.outlining.depth) return;
    this.waiting.push((this.latest[depth] = { depth, label, details, isLast: false }));
    if (this.waiting.length === 2 * LOOK_AHEAD) this.draw(LOOK_AHEAD);
  }

  private draw(count: number): void {
    const dim = dimmer(this.outlining.color);
    for (const { depth, label, details, isLast } of this.waiting.slice(0, count)) {
      const gap = label && details ? '  ' : '';
      this.drawn.push(dim(this.branches.before(depth, isLast)) + label + gap + dim(details));
    }
    this.waiting = this.waiting.slice(count);
  }
}

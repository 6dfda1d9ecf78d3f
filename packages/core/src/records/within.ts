import type { TapeConsumer } from '../driver/tape-driver.js';
import type { PathNode } from '../xml/tape/path-tree.js';
import type { Tape } from '../xml/tape/tape.js';
import { Bits, Slot, Token } from '../xml/tape/token.js';

export interface WithinHooks {
  /** Gets the tokens of the marked elements. */
  readonly inside?: TapeConsumer;
  /** Is told of each marked element, by its `Open` token, before `inside` reads it. */
  readonly enter?: (open: number) => void;
  /** Gets every other token. */
  readonly outside?: (at: number) => void;
  /** How many marked elements to read. */
  readonly limit?: number;
}

/** Parts the outermost elements that a selector has marked from the rest. None waits for its end. */
export class Within implements TapeConsumer {
  /** The path of the marked element that is open. */
  open: PathNode | undefined = undefined;
  private count = 0;

  constructor(private readonly hooks: WithinHooks) {}

  get isFull(): boolean {
    return this.count >= (this.hooks.limit ?? Infinity);
  }

  read(tape: Tape, from: number, to: number): number {
    const { inside, enter, outside } = this.hooks;
    let at = from;
    while (at < to && !this.isFull) {
      if (!this.open && (tape.tokens[at]! & Bits.Marked) === 0) {
        outside?.(at);
        at += Slot.Size;
        continue;
      }
      if (!this.open) enter?.(at);
      this.open ??= tape.pathAt(at);
      const close = closeFrom(tape, at, to, this.open);
      const end = close === 0 ? to : close + Slot.Size;
      at = inside?.read(tape, at, end) ?? end;
      if (close === 0 || at < end) break;
      this.open = undefined;
      this.count++;
    }
    return at;
  }
}

/** The first end tag of `path` from `at` on, or 0. A path cannot lie inside itself. */
function closeFrom(tape: Tape, at: number, to: number, path: PathNode): number {
  for (; at < to; at += Slot.Size) {
    const kind = tape.kindAt(at);
    if (kind === Token.Close && tape.pathAt(at) === path) return at;
    if (kind === Token.Open && tape.closeOf(at) !== 0) at = tape.closeOf(at) - Slot.Size;
  }
  return 0;
}

/** Makes the input end after a number of marked elements, as if the elements around them ended there. */
export class RecordLimit extends Within {
  private isCut = false;

  constructor(limit: number) {
    super({ limit });
  }

  override read(tape: Tape, from: number, to: number): number {
    const end = super.read(tape, from, to);
    if (!this.isFull || this.isCut) return end;
    this.isCut = true;
    tape.endAfter(end - Slot.Size);
    return tape.length;
  }
}

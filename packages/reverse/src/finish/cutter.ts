import { localOf } from '@xmltab/core/internal';
import { settled, type Task } from '../task.js';
import type { ElementListener } from '../write/writer.js';
import { HeldDocument, joined, type Piece } from './held-document.js';
import { packed } from './packing.js';

const PIECE_LENGTH = 128 * 1024;

/** Siblings that will be a piece, if enough others follow. */
interface Siblings {
  readonly texts: string[];
  readonly firstRecord: number;
  recordCount: number;
  length: number;
}

interface OpenElement {
  readonly name: string;
  /** Where its own text starts among the items, and the records that came before it. */
  readonly start: number;
  readonly firstRecord: number;
  hasPieces: boolean;
  childNames?: Set<string>;
  waiting?: Siblings | undefined;
}

/** Takes a document from its writer, and cuts the pieces out. */
export class Cutter implements ElementListener {
  private readonly items: (string | Piece)[] = [];
  private readonly elements: OpenElement[] = [
    { name: '', start: 0, firstRecord: 0, hasPieces: false },
  ];
  private readonly unpacked: Piece[] = [];
  private readonly cutNames = new Set<string>();
  private recordCount = 0;

  /** Whether it is time to `pack`. */
  get isFull(): boolean {
    return this.unpacked.length > 0;
  }

  text(text: string): void {
    if (text === '') return;
    this.placeWaiting(this.items.length);
    this.items.push(text);
  }

  open(name: string, isRecord: boolean): void {
    const { items, recordCount: firstRecord } = this;
    this.elements.push({ name, start: items.length, firstRecord, hasPieces: false });
    if (isRecord) this.recordCount++;
  }

  close(): void {
    this.placeWaiting(this.items.length);
    const { name, start, firstRecord, hasPieces } = this.elements.pop()!;
    const parent = this.elements.at(-1)!;
    if (hasPieces || !parent.childNames?.has(name)) {
      this.placeWaiting(start);
      (parent.childNames ??= new Set()).add(name);
      parent.hasPieces ||= hasPieces;
      return;
    }
    const text = (this.items.splice(start) as string[]).join('');
    const siblings = (parent.waiting ??= { texts: [], firstRecord, recordCount: 0, length: 0 });
    siblings.texts.push(text);
    siblings.recordCount += this.recordCount - firstRecord;
    siblings.length += text.length;
    this.cutNames.add(name);
    if (siblings.length < PIECE_LENGTH) return;
    parent.hasPieces = true;
    this.placeWaiting(start);
  }

  /** Compresses the latest pieces, if it `mayWait`. */
  *pack(mayWait: boolean): Task {
    for (const piece of this.unpacked.splice(0))
      if (mayWait) piece.content = yield* settled(packed(piece.content as string));
  }

  end(mayWait: boolean): HeldDocument {
    const skeleton: string[][] = [[]];
    const pieces: Piece[] = [];
    for (const item of this.items.splice(0)) {
      if (typeof item === 'string') {
        skeleton.at(-1)!.push(item);
      } else {
        pieces.push(item);
        skeleton.push([]);
      }
    }
    const cutNames = new Set(Array.from(this.cutNames, localOf));
    return new HeldDocument(skeleton.map(joined), pieces, cutNames, mayWait);
  }

  /** Puts the innermost element's waiting children among the items, as a piece if it has any. */
  private placeWaiting(at: number): void {
    const element = this.elements.at(-1)!;
    if (!element.waiting) return;
    const { texts, ...counts } = element.waiting;
    element.waiting = undefined;
    const content = texts.join('');
    if (!element.hasPieces) return void this.items.splice(at, 0, content);
    const piece = { ...counts, depth: this.elements.length, content };
    this.items.splice(at, 0, piece);
    this.unpacked.push(piece);
  }
}

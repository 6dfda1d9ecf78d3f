/*
 * A document that may still be changed or refused, held so that no step needs all of it at once.
 *
 * Where siblings of one name make a long run, the first stays in the skeleton and the others are cut
 * out, in pieces of whole elements:
 *
 *   <run><id/><batch><day/><item/> [1] [2] <sum/></batch> [3] </run>
 *
 * Here the pieces 1 and 2 hold further items, and 3 holds further batches.
 *
 * The skeleton with any choice of pieces is therefore a document of the same shape as the whole. It
 * is called a part. A small document has no pieces, and is its own only part.
 */
import { XmltabError } from '@xmltab/core';
import { settled, type Task } from '../task.js';
import { packed, unpacked, type Packed } from './packing.js';

/** A part has pieces of at least this length, and several times that of what every part repeats. */
const PART_LENGTH = 1024 * 1024;
const PIECES_TO_SKELETON = 4;

/** V8 has no string much longer. */
const LONGEST_PART = 500_000_000;

/** Siblings that were cut out together. */
export interface Piece {
  /** That of its elements, where the root has 1. */
  readonly depth: number;
  /** The document's records that it holds, counted from 0. */
  readonly firstRecord: number;
  readonly recordCount: number;
  readonly length: number;
  content: string | Packed;
}

/** The pieces that a part has. */
export type Part = ReadonlySet<Piece>;

export class HeldDocument {
  /** The name of a processing instruction that stands before and after each piece of a marked part. */
  readonly markName: string = `xmltab-${Math.random().toString(36).slice(2)}`;

  /** `skeleton` has the text around the pieces. Only elements with the local `cutNames` head pieces. */
  constructor(
    private skeleton: readonly string[],
    public pieces: readonly Piece[],
    readonly cutNames: ReadonlySet<string>,
    private readonly mayWait: boolean,
  ) {}

  /** Parts that have every piece between them. Each has all that `areTied` to the rest. */
  parts(areTied: (piece: Piece) => boolean = () => false): Part[] {
    const tied = this.pieces.filter(areTied);
    const least = Math.max(PART_LENGTH, PIECES_TO_SKELETON * lengthOf([...this.skeleton, ...tied]));
    const parts = [new Set(tied)];
    let length = 0;
    for (const piece of this.pieces.filter((each) => !areTied(each))) {
      if (length >= least) {
        parts.push(new Set(tied));
        length = 0;
      }
      parts.at(-1)!.add(piece);
      length += piece.length;
    }
    return parts;
  }

  /** With `isMarked`, two marks stand for each piece, and have it between them if the part does. */
  *textOf(part: Part, isMarked = false): Task<string> {
    const mark = isMarked ? this.mark : '';
    const texts = [this.skeleton[0]!];
    for (const [at, piece] of this.pieces.entries()) {
      const text = part.has(piece) ? yield* contentOf(piece) : '';
      texts.push(mark, text, mark, this.skeleton[at + 1]!);
    }
    return joined(texts);
  }

  /** The pieces of `part` as `marked`, which is its text after edits, has them. */
  *piecesIn(part: Part, marked: string): Task<Map<Piece, Piece['content']>> {
    const texts = marked.split(this.mark);
    const contents = new Map<Piece, Piece['content']>();
    for (const [at, piece] of this.pieces.entries()) {
      if (!part.has(piece)) continue;
      const text = texts[2 * at + 1]!;
      contents.set(piece, this.mayWait ? yield* settled(packed(text)) : text);
    }
    return contents;
  }

  /** Takes the skeleton from the marked text of a part. */
  setSkeleton(marked: string): void {
    this.skeleton = marked.split(this.mark).filter((_, at) => at % 2 === 0);
  }

  /** Puts every piece back, for a step that needs the whole. */
  *join(): Task {
    this.skeleton = [yield* this.textOf(new Set(this.pieces))];
    this.pieces = [];
  }

  /** Which of the document's records the one at `ordinal` in a part is. */
  recordOf(part: Part, ordinal: number): number {
    let record = ordinal;
    for (const piece of this.pieces) {
      if (piece.firstRecord > record) break;
      if (!part.has(piece)) record += piece.recordCount;
    }
    return record;
  }

  /** The whole document, a little at a time. */
  *texts(): Task {
    for (const [at, text] of this.skeleton.entries()) {
      yield text;
      const piece = this.pieces[at];
      if (piece) yield yield* contentOf(piece);
    }
  }

  private get mark(): string {
    return `<?${this.markName}?>`;
  }
}

function* contentOf({ content }: Piece): Task<string> {
  return typeof content === 'string' ? content : yield* settled(unpacked(content));
}

function lengthOf(texts: readonly { readonly length: number }[]): number {
  return texts.reduce((sum, { length }) => sum + length, 0);
}

export function joined(texts: readonly string[]): string {
  if (lengthOf(texts) <= LONGEST_PART) return texts.join('');
  throw new XmltabError('LIMIT_EXCEEDED', 'The document is needed whole, and has over 500 MB.', {
    hint: 'Write the rows as several documents.',
  });
}

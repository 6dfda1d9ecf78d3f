import { ByteBuffer } from '@xmltab/core/internal';
import { FIRST_TOKEN, Slot, Token, type PathNode, type Tape } from '@xmltab/core/xml';

/** A workbook's shared strings, as UTF-8 in one buffer: millions of string objects would not fit. */
export class SharedStrings {
  private readonly bytes = new ByteBuffer();
  private readonly bounds = [0];

  /** Reads a stretch of `sharedStrings.xml`. */
  read(tape: Tape): void {
    for (let at = FIRST_TOKEN; at < tape.length; at += Slot.Size) {
      if (tape.kindAt(at) !== Token.Close) continue;
      const path = tape.pathAt(at);
      if (isCellText(path)) this.bytes.addRange(tape.values.view, tape.startAt(at), tape.endAt(at));
      else if (path.local === 'si') this.bounds.push(this.bytes.size);
    }
  }

  at(index: number): string | undefined {
    const [start, end] = [this.bounds[index], this.bounds[index + 1]];
    return start === undefined || end === undefined
      ? undefined
      : unescapeText(this.bytes.text(start, end));
  }
}

/** Plain text or a run of rich text, but not the phonetic guide that Japanese text may carry. */
export function isCellText({ local, parent }: PathNode): boolean {
  return local === 't' && parent!.local !== 'rPh';
}

/** Reads the likes of `_x000D_`, by which a workbook holds characters that XML cannot. */
export function unescapeText(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );
}

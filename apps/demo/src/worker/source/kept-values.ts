import { ByteBuffer } from '@xmltab/core/internal';
import { lastAtMost } from '../binary-search.js';

/** Bytes that grow at their end, kept in the pieces that they came in so that none is copied twice. */
export class KeptValues {
  size = 0;
  private readonly pieces: { readonly start: number; readonly bytes: Uint8Array }[] = [];

  add(bytes: Uint8Array): void {
    if (bytes.length > 0) this.pieces.push({ start: this.size, bytes: bytes.slice() });
    this.size += bytes.length;
  }

  text(start: number, end: number): string {
    const { pieces } = this;
    const joined = new ByteBuffer(end - start);
    let index = lastAtMost(pieces.length, (each) => pieces[each]!.start, start);
    for (let at = start; at < end; at = start + joined.size) {
      const piece = pieces[index++]!;
      joined.addBytes(piece.bytes.subarray(at - piece.start, end - piece.start));
    }
    return joined.text(0, joined.size);
  }
}

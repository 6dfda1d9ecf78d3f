import { countNotices, type Notice } from '../notice.js';
import { counted } from '../wording.js';
import { bytesFromText, equalsRange } from '../xml/bytes/byte-buffer.js';

/** The texts that stand for no value, such as `N/A`. */
export class Placeholders {
  private readonly all: readonly Uint8Array[];

  constructor(private readonly texts: readonly string[]) {
    this.all = texts.map((text) => bytesFromText(text));
  }

  has(bytes: Uint8Array, start: number, end: number): boolean {
    for (const each of this.all) if (equalsRange(each, bytes, start, end)) return true;
    return false;
  }

  hasText(text: string): boolean {
    return this.texts.includes(text);
  }
}

/** The notice for placeholders, from their counts by column or path. */
export function placeholderNotices(counts: Iterable<readonly [string, number]>): Notice[] {
  const lead = (count: number): string => `Read ${counted(count, 'placeholder')} as null`;
  return countNotices('PLACEHOLDERS_AS_NULL', 'altered', lead, counts);
}

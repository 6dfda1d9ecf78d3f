import { isoParts } from '@xmltab/core/internal';

/** How the original spells a column of date-times. Typed formats keep only their values. */
export class TimeSpelling {
  private readonly separators = new Set<string>();
  /** The lengths of the seconds, such as 0 for none and 7 for `:05.250`. */
  private readonly lengths = new Set<number>();

  /** Takes each of the original's values. */
  see(text: string): void {
    const parts = isoParts(text);
    if (!parts?.clock) return;
    this.separators.add(parts.separator);
    this.lengths.add(parts.seconds.length);
  }

  /** A time spelled as all of the original's are, as far as that leaves its value as it is. */
  restore(text: string): string {
    const parts = isoParts(text);
    if (!parts?.clock) return text;
    const { date, separator, clock, seconds, zone } = parts;
    const length = soleOf(this.lengths) ?? seconds.length;
    const padded = seconds + ':00.'.padEnd(length, '0').slice(seconds.length, length);
    const kept = /[1-9]/.test(padded.slice(length)) ? padded : padded.slice(0, length);
    return date + (soleOf(this.separators) ?? separator) + clock + kept + zone;
  }
}

function soleOf<Item>(items: ReadonlySet<Item>): Item | undefined {
  return items.size === 1 ? items.values().next().value : undefined;
}
